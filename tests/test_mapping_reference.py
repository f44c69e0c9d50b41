import runpy

from real_records import CHECKOUT


def test_the_mapping_reference_is_current():
    reference = runpy.run_path(str(CHECKOUT / "docs" / "mapping_reference.py"))["reference"]
    assert (CHECKOUT / "docs" / "mapping.md").read_text(encoding="utf-8") == reference(), "run `make docs`"
