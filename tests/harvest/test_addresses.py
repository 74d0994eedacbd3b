"""The rule alone: nothing here opens a connection or looks up a name."""

import pytest

from ontoshelf.harvest.addresses import host_of, may_connect, target

PRIVATE = [
    "127.0.0.1", "127.8.9.1", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.7.7", "100.64.0.1",
    "192.0.0.192", "198.18.0.1", "224.0.0.1", "240.0.0.1", "255.255.255.255",
    "::", "::1", "fe80::1", "fe80::1%eth0", "fc00::1", "fd12::1", "fec0::1", "ff0e::1", "2001:db8::1",
    "::ffff:127.0.0.1", "::ffff:10.0.0.1", "::10.0.0.1", "64:ff9b::10.0.0.1", "64:ff9b:1::1", "2002:a00:1::", "2001::1",
]  # fmt: skip


@pytest.mark.parametrize("address", PRIVATE)
def test_a_private_address_is_open_only_to_the_repositorys_own_host(address):
    assert not may_connect("files.example.org", address, "oai.example.org")
    assert not may_connect("files.example.org", address, "")
    assert may_connect("oai.example.org", address, "oai.example.org")


@pytest.mark.parametrize("address", ["93.184.215.14", "2a00:1::1", "::ffff:93.184.215.14", "64:ff9b::93.184.215.14"])
def test_a_public_address_is_open_to_all(address):
    assert may_connect("files.example.org", address, "")


@pytest.mark.parametrize("host", ["oai.example.org.evil.example", "x.oai.example.org", "example.org", "."])
def test_a_host_that_resembles_the_repositorys_is_another(host):
    assert not may_connect(host, "10.0.0.1", "oai.example.org")


@pytest.mark.parametrize(
    "url", ["file:///a.pdf", "ftp://example.org/a", "example.org/a", "http:///a", "http://a@example.org/", "http://[::"]
)
def test_only_plain_web_addresses_are_targets(url):
    with pytest.raises(ValueError):
        target(url)
    assert host_of(url) == ""


def test_a_target_has_one_spelling():
    assert target("HTTPS://Bücher.Example/a b?q=é#top") == ("https", "xn--bcher-kva.example", 443, "/a%20b?q=%C3%A9")
    assert target("http://[::1]:8080").origin == "http://[::1]:8080"
    assert host_of("http://OAI.example.org.:8080/oai") == "oai.example.org"
