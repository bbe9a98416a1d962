"""What an upgrade has to tell the user."""

from enum import Enum
from typing import NamedTuple


class Topic(Enum):
    """Each value is the heading of a list, in the order in which they are shown."""

    LOST = "Inputs that could not be carried"
    NOW_READ = "Inputs that count for more than they did"
    LEFT = "Other things that stay in the old workbook"
    ALTERED = "Inputs that were carried in another form"
    NEW = "New inputs, left blank"
    CHANGED = "Results that changed"


class Notice(NamedTuple):
    """`where` is a place in the old workbook, or a name."""

    topic: Topic
    where: str
    text: str
    is_a_doubt: bool = False  # no PASS may rest on it

    @property
    def holds_back(self) -> bool:
        """Whether the new verdict must wait for the user."""
        return self.topic is Topic.LOST or self.is_a_doubt
