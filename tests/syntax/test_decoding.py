import pytest

from odefactor.syntax.decoding import decode, wide_encoding


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_each_encoding_comes_back(encoding):
    text = "y’’ + x² y = 0\n"
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("data", [b"y'' + x y = 0\x00", b"\x00" * 64, b""])
def test_stray_zeros_are_no_wide_encoding(data):
    assert wide_encoding(data) is None
