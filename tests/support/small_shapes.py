"""Small graphs and shapes, written in Turtle without the prefixes."""

import io

from pyoxigraph import RdfFormat, Store

from reprokat.shapes.reports import write_report
from reprokat.shapes.validator import Validator

PREFIXES = (
    "@prefix : <http://example.org/> . @prefix rk: <https://w3id.org/reprokat#> . "
    "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . "
    "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . "
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . "
)
DECLARATIONS = """:prefixes sh:declare [ sh:prefix "ex" ; sh:namespace "http://example.org/"^^xsd:anyURI ],
    [ sh:prefix "rk" ; sh:namespace "https://w3id.org/reprokat#"^^xsd:anyURI ] ."""

RECORDS = """
:r1 a rk:Record ; rk:id "011" ; rk:catalogue "DE-627" ; rk:format rk:PICA ; rk:describes :m1 ;
    rk:states <http://example.org/r1#a>, <http://example.org/r1#b> .
<http://example.org/r1#a> a rk:Relationship ; rk:tag "4256" ; :designator "Kopie <b>von</b> \\\\d" .
<http://example.org/r1#b> a rk:Relationship ; rk:tag "4256" ; :designator "Nachdruck von" .
:r2 a rk:Record ; rk:id "BV2" ; rk:catalogue "DE-604" ; rk:format rk:MARC ; rk:describes :m2 ;
    rk:states <http://example.org/r2#a> .
<http://example.org/r2#a> a rk:Relationship ; rk:tag "776" ; :designator "=1+1" .
:r3 a rk:Record ; rk:id "3" ; rk:catalogue "DE-627" ; rk:format rk:MARC ; rk:describes :m3 ; :edition "x" .
:m1 rk:year 2012 . :m2 rk:year 1999 . :m3 rk:year 2020 .
"""
RULES = """
:edition-missing rk:ruleId "edition-missing" ; rk:profile "k10plus" ; sh:targetClass rk:Record ;
    rk:source "Handbuch §1" ; rk:picaField "4022" ; rk:marcField "533" ;
    sh:message "Die Ausgabe fehlt."@de, "The edition is missing."@en ;
    rk:remedy "4022 ergänzen."@de, "Add 4022."@en ;
    sh:property [ sh:path :edition ; sh:minCount 1 ] .
:designator rk:ruleId "designator" ; rk:profile "core" ; sh:targetClass rk:Relationship ;
    sh:severity sh:Warning ; rk:source "Handbuch §2" ;
    sh:message "„{$value}“ ist unbekannt."@de, "“{$value}” is unknown."@en ;
    rk:remedy "{?value} ersetzen."@de, "Replace {?value}."@en ;
    sh:property [ sh:path :designator ; sh:in ( "Nachdruck von" ) ; sh:severity sh:Warning ] .
:early rk:ruleId "early" ; rk:profile "exchange" ; sh:targetSubjectsOf rk:year ; sh:severity sh:Info ;
    rk:marcField "008/07-10" ; sh:message "Früh."@de, "Early."@en ;
    sh:property [ sh:path rk:year ; sh:minInclusive 2005 ; sh:severity sh:Info ] .
"""


def store_of(turtle):
    store = Store()
    store.load(PREFIXES + turtle, RdfFormat.TURTLE)
    return store


def shapes_file(folder, turtle, name="own.ttl"):
    """The first line of `turtle` is line 1 of the file."""
    folder.mkdir(exist_ok=True)
    file = folder / name
    file.write_text(f"{PREFIXES}{turtle}\n{DECLARATIONS}", encoding="utf-8")
    return file


def validator_of(folder, own=None, shipped="", **options):
    """A validator with these shapes of a user, and `shipped` in place of the project's rules."""
    shapes_file(folder / "shipped", shipped)
    files = [shapes_file(folder, own)] if own else []
    return Validator(shapes=files, shipped=folder / "shipped", **options)


def select(query, extra=""):
    return f'sh:sparql [ sh:prefixes :prefixes ; {extra} sh:select """{query}""" ]'


def written(report, report_format, lang="en", source_lines=None):
    out = io.BytesIO()
    write_report(report, report_format, out, lang, source_lines)
    return out.getvalue().decode()
