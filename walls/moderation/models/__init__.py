from walls.moderation.models.act import Act, Action, Moderator
from walls.moderation.models.flag import Appeal, Concern, Exhibit, Flag, Ground, Outcome, Source
from walls.moderation.models.learning import Correction, LiveModel, Refit
from walls.moderation.models.repeats import Paste, Specimen, SpecimenKey

__all__ = [
    "Act",
    "Action",
    "Appeal",
    "Concern",
    "Correction",
    "Exhibit",
    "Flag",
    "Ground",
    "LiveModel",
    "Moderator",
    "Outcome",
    "Paste",
    "Refit",
    "Source",
    "Specimen",
    "SpecimenKey",
]
