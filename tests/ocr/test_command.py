import json

from django.core.management import call_command

from tests.ocr.pictures import picture_of


def test_one_line_a_file_in_order(tmp_path, capsys):
    (tmp_path / "misnamed.txt").write_bytes(picture_of("great game #Chess"))
    (tmp_path / "drawing.png").write_text("<svg/>")
    names = [str(tmp_path / name) for name in ("drawing.png", "missing.png", "misnamed.txt")]

    call_command("read_image", *names)

    drawing, missing, picture = map(json.loads, capsys.readouterr().out.splitlines())
    assert drawing.keys() == missing.keys() == {"file", "error"}
    assert "SVG" in drawing["error"]
    assert "No such file" in missing["error"]
    assert picture == {"file": names[2], "text": "great game #Chess", "tags": ["chess"]}
