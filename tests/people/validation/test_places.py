import pytest

from people.validation.places import place_doubts


@pytest.mark.parametrize(
    ("city", "region", "country"),
    [
        ("Leeds", "West Yorkshire", "UK"),
        ("leeds", "Alabama", "usa"),
        ("Koln", "North Rhine Westphalia", "Germany"),
        ("Cologne", "", "DE"),
        ("Little Nowhere", "Bavaria", "Germany"),
        ("Paris", "", ""),
    ],
)
def test_places_that_agree_or_are_unknown_raise_no_doubt(city, region, country):
    assert place_doubts(city=city, region=region, country=country) == []


@pytest.mark.parametrize(
    ("city", "region", "country", "doubt"),
    [
        ("Mumbai", "", "France", "Mumbai does not seem to be in France."),
        ("Chennai", "Kerala", "India", "Chennai does not seem to be in Kerala."),
        ("", "Texas", "Canada", "Texas does not seem to be in Canada."),
        ("", "", "Narnia", "“Narnia” is not the English name of a country."),
    ],
)
def test_places_that_disagree_are_doubted(city, region, country, doubt):
    assert place_doubts(city=city, region=region, country=country) == [doubt]


def test_a_doubt_is_noted_and_the_profile_is_saved(owner, api, progress):
    assert api(owner).patch("/me/profile", {"city": "Mumbai", "country": "France"}).json()["city"] == "Mumbai"
    assert progress(owner)["notes"] == ["Mumbai does not seem to be in France."]
