import socket

import pytest
from small_shapes import RECORDS, RULES, select, shapes_file, store_of, validator_of

from reprokat.errors import ShapesError
from reprokat.shapes.loading import own_rules


@pytest.mark.parametrize(
    ("third_line", "cause"),
    [
        ("sh:class ;", "not valid Turtle"),
        ("nope:class :A", "not valid Turtle"),
        ("sh:property [ sh:path :p ; sh:mincount 1 ]", "did you mean sh:minCount"),
        ('sh:property [ sh:path :p ; sh:minCount "1" ]', "whole number"),
        ("sh:property [ sh:minLength 1 ]", "no sh:path"),
        ("sh:minCount 1", "belongs in a property shape"),
        ('sh:property [ sh:path "p" ]', "SHACL path"),
        ("sh:in :a", "list"),
        ("sh:node :Missing", "not defined"),
        ('sh:pattern "("', "no regular expression"),
        ("sh:severity sh:Error", "sh:Warning, sh:Info or an IRI of your own"),
        ('rk:profile "k11"', "profile k11"),
        ("owl:imports :other", "not followed"),
        ('sh:js [ sh:jsFunctionName "f" ]', "no scripts"),
        ("sh:target [ a sh:SPARQLTarget ]", "no advanced features"),
        (select("SELECT $this { $this nope:p ?o }"), "prefix is not declared"),
        (select("SELECT $this { SERVICE ex:s { $this ?p ?o } }"), "SERVICE is not allowed"),
        (select("SELECT $this FROM ex:g { $this ?p ?o }"), "FROM is not allowed"),
        (select("SELECT $this { $this ?p ?o MINUS { $this a ?o } }"), "MINUS is not allowed"),
        (select("ASK { }"), "must be a SELECT"),
        (select("DROP ALL"), "update"),
    ],
)
def test_a_broken_file_is_named_with_its_line(tmp_path, third_line, cause):
    file = shapes_file(tmp_path, f":S a sh:NodeShape ;\n sh:targetClass :T ;\n {third_line} ;\n sh:name 'x' .")
    with pytest.raises(ShapesError, match=f"own.ttl, line 3: .*{cause}"):
        own_rules([file])


def test_an_escaped_service_does_not_reach_the_network_through_pyshacl(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        url = f"http://127.0.0.1:{server.getsockname()[1]}/"
        # To Oxigraph this is a comment; rdflib reads the escapes first.
        query = f"SELECT $this {{ # \\\\u000A \\\\u0053ERVICE <{url}> {{ ?s ?p ?o }}\n }}"
        validator = validator_of(tmp_path, f":S sh:targetNode :r1 ; {select(query)} .", engine="pyshacl")
        with pytest.raises(ShapesError, match="SERVICE"):
            validator.validate(store_of(RECORDS))
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_is_read(tmp_path, encoding):
    file = shapes_file(tmp_path, ':S sh:targetClass :T ;\n sh:message "Größe"@de .')
    file.write_text(file.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert own_rules([file])[0].message == {"de": "Größe", "en": "Größe"}


def test_files_that_would_check_nothing_are_refused(tmp_path):
    with pytest.raises(ShapesError, match="cannot be read"):
        own_rules([tmp_path / "absent.ttl"])
    with pytest.raises(ShapesError, match="no shape has a target"):
        own_rules([shapes_file(tmp_path, ":S sh:class :T .")])


def test_a_user_cannot_take_the_id_of_a_shipped_rule(tmp_path):
    with pytest.raises(ShapesError, match="early is a shipped rule"):
        validator_of(tmp_path, ":early sh:targetClass :T .", shipped=RULES)


def test_a_shipped_rule_repeats_its_severity_for_other_engines(tmp_path):
    rule = ":S sh:targetClass :T ; sh:severity sh:Info ;\n sh:property [ sh:path :p ; sh:minCount 1 ] ."
    with pytest.raises(ShapesError, match="line 2: repeat the rule's sh:severity sh:Info"):
        validator_of(tmp_path, shipped=rule)
