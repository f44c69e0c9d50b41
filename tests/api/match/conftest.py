import pytest
from asked_titles import RECORDS
from catalogues import feed

from reprokat import Catalogue


@pytest.fixture(scope="session")
def catalogue(tmp_path_factory):
    store = tmp_path_factory.mktemp("titles")
    feed(store, *RECORDS)
    return Catalogue(store)
