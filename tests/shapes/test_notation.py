"""A remedy speaks the format and the cataloguing language of its record."""

import re

import pytest
from catalogues import file_of, marc

import reprokat
from reprokat.shapes.loading import shipped_rules
from reprokat.shapes.notation import in_notation

PICA3_NUMBER = re.compile(
    r"(?<![\w$.:/-])(?<!ISO )(?:0[15]\d\d|11[0-4]\d|1505|2(?:00[39]|05\d|19\d|230)|[34]\d\d[\dX])(?![\w.-]\w)"
)


@pytest.mark.parametrize("format", ["MARC", "MAB"])
def test_no_text_for_marc_or_mab_names_a_pica3_number(format):
    texts = [
        (rule.id, in_notation(text, format, lang))
        for rule in shipped_rules()
        if format in rule.fields
        for lang, text in (*rule.message.items(), *rule.remedy.items())
    ]
    assert [(rule, text) for rule, text in texts if PICA3_NUMBER.search(text)] == []


@pytest.mark.parametrize(
    ("language", "lang", "extent", "designator"),
    [
        ("ger", "en", "533 $e1 Online-Ressource", '"Elektronische Reproduktion von"'),
        ("eng", "en", "533 $e1 online resource", '"Electronic reproduction of"'),
        ("eng", "de", "533 $e1 online resource", "„Electronic reproduction of“"),
    ],
)
def test_a_marc_record_is_told_what_to_type(language, lang, extent, designator):
    fields = [
        "245 00 $aBienen",
        "264 #1 $aKiel$c1900",
        "300 ## $a99 p.",
        "338 ## $bcr",
        "533 ## $aOnline-Ausgabe$d2019",
    ]
    record = marc("1", f"040 ## $b{language}$erda", *fields)
    report, _ = reprokat.validate(file_of(record), profiles=["k10plus"])
    remedies = {found.rule: found.remedy for found in report.findings(lang)}
    assert extent in remedies["repro-extent-missing"]
    assert designator in remedies["repro-link-missing"]
    assert " 776 " in f" {remedies['repro-link-missing']}"
