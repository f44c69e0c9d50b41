import pickle
import re
from collections import Counter

from reprokat.errors import InputError
from reprokat.ontology.table import read_table
from reprokat.ontology.words import WORD_TABLES, Phrase, say, worded

ROWS = [row for path in WORD_TABLES.glob("*.tsv") for row in read_table(path)]


def test_every_word_exists_in_both_languages_with_the_same_values():
    for row in ROWS:
        english, german = (sorted(re.findall(r"\{\d?\}", row[lang])) for lang in ("en", "de"))
        assert (english, bool(row["en"]), bool(row["de"])) == (german, True, True), row


def test_no_key_stands_twice():
    assert [key for key, count in Counter(row["key"] for row in ROWS).items() if count > 1] == []


def test_counts_follow_the_language():
    assert [say("de", "hits", 1), say("de", "hits", 1200), say("en", "hits", 1200)] == [
        "1 Datensatz",
        "1.200 Datensätze",
        "1,200 records",
    ]


def test_an_error_from_another_process_can_still_be_said_in_german():
    error = pickle.loads(pickle.dumps(InputError(Phrase("and_more", Phrase("hits", 1200)))))
    assert (str(error), worded(error, "de")) == ("and 1,200 records more", "und 1.200 Datensätze weitere")
    assert worded(InputError("as it is"), "de") == "as it is"
