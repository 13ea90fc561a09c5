# SPDX-License-Identifier: GPL-2.0
"""Stand-ins for the Pi's own overlays, as additions to made_up.dts."""

# A Pi 5 names its pins, and has a second controller with the same names.
PI5 = """
&i2s_pins {
    /delete-property/ brcm,pins;
    pins = "gpio18", "gpio19", "gpio20", "gpio21";
};
/ {
    pinctrl { button_pins: button { pins = "gpio20", "gpio24"; }; };
    power-button { pinctrl-0 = <&button_pins>; };
};
"""


def _pwm(pins, functions):
    return f"""
        &gpio {{ pwm_pins: pwm {{
            brcm,pins = <{pins}>; brcm,function = <{functions}>; }}; }};
        &pwm {{ pinctrl-0 = <&pwm_pins>; status = "okay"; }};"""


# Each takes the overlay's parameters.
STAND_INS = {
    'hifiberry-dac': lambda: """
        &i2s { status = "okay"; };
        &sound { compatible = "hifiberry,hifiberry-dac"; status = "okay"; };
        """,
    'pwm': lambda pin=18, func=2: _pwm(pin, func),
    'pwm-2chan': lambda pin=18, func=2, pin2=19, func2=2: _pwm(
        f'{pin} {pin2}', f'{func} {func2}'),
    'spi1-1cs': lambda cs0_spidev=None: """
        &gpio { spi1_pins: spi1 { brcm,pins = <19 20 21>; }; };
        &spi1 { pinctrl-0 = <&spi1_pins>; cs-gpios = <&gpio 18 1>; };""",
    'gpio-hog': lambda gpio=26: f"""
        &gpio {{ hog {{ gpio-hog; gpios = <{gpio} 0>; }}; }};""",
    'gpio-led': lambda gpio=4, status='okay': f"""
        / {{ leds {{ status = "{status}";
                     led {{ gpios = <&gpio {gpio} 0>; }}; }}; }};""",
    'uart3': lambda: """
        &gpio { uart3_pins: uart3 {
            pin-tx { pins = "gpio4"; }; pin-rx { pins = "gpio5"; }; }; };
        / { uart3: serial@600 { pinctrl-0 = <&uart3_pins>; }; };"""}
