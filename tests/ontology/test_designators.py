import pytest

from reprokat.ontology.designators import DESIGNATORS, find_wording


@pytest.mark.parametrize(
    ("written", "rda_property", "target", "legacy"),
    [
        ("Elektronische Reproduktion von (Manifestation)", "rdam:P30136", "original", False),
        ("elektronische reproduktion:", "rdam:P30016", "reproduction", False),
        ("http://rdaregistry.info/Elements/m/P30136", "rdam:P30136", "original", False),
        ("Reproduction of (manifestation):", "rdam:P30043", "original", False),
        ("Reproduktion", "rdam:P30039", "reproduction", True),
        ("Digital. Ausg.", "rdam:P30016", "reproduction", True),
        ("Druckausg. u.d.T.", "rdam:P30026", "equivalent", True),
        ("A\u0308quivalent", "rdam:P30024", "equivalent", False),
    ],
)
def test_wordings(written, rda_property, target, legacy):
    found = find_wording(written)
    assert (found.designator.property, found.designator.target, found.legacy) == (
        rda_property,
        target,
        legacy,
    )


@pytest.mark.parametrize("written", ["", "Engl. Ausg.", "Übersetzung von"])
def test_other_wordings_are_no_designators(written):
    assert find_wording(written) is None


def test_a_bare_reprint_proves_nothing():
    assert [find_wording(text).proves for text in ("Nachdr.", "Nachdruck von")] == [False, True]


def test_each_inverse_leads_back_the_other_way():
    opposite = {"original": "reproduction", "reproduction": "original", "equivalent": "equivalent"}
    for designator in DESIGNATORS.values():
        inverse = DESIGNATORS[designator.inverse]
        assert (inverse.inverse, inverse.target) == (designator.property, opposite[designator.target])
