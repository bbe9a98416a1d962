"""A design code that does not exist. All that it takes is here."""

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.sources import Source
from xlnsf.codes import design_code
from xlnsf.codes.design_code import Balance, Check, DesignCode
from xlnsf.inputs.labels import factor_label
from xlnsf.inputs.vocabulary import Label
from xlnsf.mechanics.neutral_plane import NeutralRule

SOURCE = Source("Made up")


def ground(site):
    """Q + Ql + drag ≤ (Qp + Qpsf) / F."""
    resistance = (site.toe_resistance + site.shaft_resistance) / site.needs("atlantis_factor")
    return Balance(site.needs("load"), 1, site["live_load"] + site.drag, resistance)


def section(site):
    """Q + 2·drag ≤ the crushing load."""
    return Balance(site.needs("load"), 1, 2 * site.drag, site.needs("crushing_load"))


ATLANTIS = DesignCode(
    key="atlantis",
    title="The code of Atlantis",
    ground=[Check("Atlantis", "ground", ground, SOURCE, with_drag=True)],
    section=[Check("Atlantis", "section", section, SOURCE, with_drag=True, only_with="crushing_load")],
    labels=[factor_label("atlantis_factor", "the ground"), Label("crushing_load", q.kind_of(q.StructuralResistance))],
    neutral_rules=[NeutralRule("atlantis half", 0.5, 0.5, firm_toe=True)],
    test_load=design_code.TestLoad("Atlantis", lambda site: 3 * site.needs("load"), SOURCE),
)
