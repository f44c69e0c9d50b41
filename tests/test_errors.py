from reprokat import errors


def test_every_error_can_be_caught_as_the_base_class():
    kinds = [kind for kind in vars(errors).values() if isinstance(kind, type) and not issubclass(kind, Warning)]
    assert len(kinds) > 1
    assert all(issubclass(kind, errors.ReprokatError) for kind in kinds)
