from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("people", "0002_alter_member_born_alter_member_time_zone"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="relationship",
            index=models.Index(fields=["source", "target", "agreed"], name="edges_between"),
        ),
    ]
