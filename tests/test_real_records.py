import pytest
import real_records


@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip.Exception), ("true", pytest.fail.Exception)])
def test_a_test_without_the_real_records_skips_but_fails_in_ci(tmp_path, monkeypatch, ci, outcome):
    monkeypatch.setattr(real_records, "RECORDS", tmp_path / "absent")
    monkeypatch.setenv("CI", ci)
    with pytest.raises(BaseException, match="set REPROKAT_RECORDS") as raised:
        real_records.real("SOURCES.tsv")
    assert raised.type is outcome
