"""The publications behind the formulas."""

from typing import NamedTuple

WONG_2011 = "Wong (2011)"
RAISON_2012 = "Raison (2012)"
OBMA_2015 = "Obma and Gasaluck (2015)"
HONG_KONG_2017 = "Hong Kong Code of Practice for Foundations (2017)"
MALAYSIA_HANDBOOK = "Public Works Department Malaysia, Geotechnical Engineering Handbook"

PUBLICATIONS = {
    WONG_2011: "Wong, K. S. (2011). Common “Mistakes” in Designing of Piles Subjected to Negative Skin Friction. "
    "Talk, 25 January 2011.",
    RAISON_2012: "Raison, C. (2012). UK Summary: Negative Shaft Friction, with the worked example for "
    "TC250/SC7 Evolution Group 7.",
    OBMA_2015: "Obma, S. and Gasaluck, W. (2015). The skin friction of large bored pile in cohesionless soil. "
    "Research and Development Journal 26(4), Engineering Institute of Thailand.",
}


class Source(NamedTuple):
    """`work` is what we read; `after` is the original that it quotes."""

    work: str
    place: str = ""
    after: str = ""

    def __str__(self) -> str:
        read = f"{self.work}, {self.place}" if self.place else self.work
        return f"{self.after}, as given in {read}" if self.after else read


def second_hand(work: str) -> Source:
    return Source(work, "from secondary sources: check it against the original")


STATICS = Source("Statics and geometry")
