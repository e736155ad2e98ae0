"""Runs backends_test.cpp in the guest, with the devices that each of its suites expects."""

import pytest

from harness import BUILD


def check(guest, suite, build=BUILD):
    report = guest.run(f"{build}/tests/kernel/backends_test --gtest_filter='{suite}.*'")
    assert f"OK ] {suite}." in report


@pytest.mark.parametrize("suite", ["BackendsForGpio", "BackendsDescriptors"])
def test_gpio_through_libgpiod(guest, build, suite):
    guest.plug_in(persist=0, names="ID_SDA,ID_SCL")
    check(guest, suite, build)


def test_the_two_builds_use_different_versions_of_libgpiod(guest, build):
    library = "libgpiod.so.2" if build == BUILD else "libgpiod.so.3"
    assert library in guest.run(f"ldd {build}/tests/kernel/backends_test")


def test_spidev_with_a_small_bufsiz(boot):
    with boot(kernel_arguments="spidev.bufsiz=32") as guest:
        guest.plug_in()
        assert guest.run("cat /sys/module/spidev/parameters/bufsiz") == "32\n"
        check(guest, "BackendsForSpi")


@pytest.mark.parametrize("suite", ["BackendsForSpi", "BackendsForI2c", "BackendsForDimmers"])
def test_other_devices(guest, suite):
    guest.plug_in()
    check(guest, suite)


def test_an_smbus_adapter(guest):
    guest.plug_in()
    guest.run("modprobe i2c-stub chip_addr=0x20; busybox i2cset -y 0 0x20 5 0x5a; busybox i2cget -y 0 0x20 9")
    check(guest, "BackendsForSmbus")
