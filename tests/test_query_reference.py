import runpy

from real_records import CHECKOUT


def test_the_recipes_and_terms_are_current():
    reference = runpy.run_path(str(CHECKOUT / "docs" / "query_reference.py"))["reference"]
    assert (CHECKOUT / "docs" / "terms.md").read_text(encoding="utf-8") == reference(), "run `make docs`"
