# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sunplus,splc780d.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sunplus SPLC780D character LCD controller

maintainers:
  - Splclcd maintainers <maintainers@users.noreply.splclcd.example>

description: |
  The SPLC780D drives up to 80 character cells. It has the instruction set and
  the 4-bit or 8-bit parallel bus of the HD44780, and no reset pin. The bus is
  wired to GPIO lines, which may be those of an I2C expander. A module of up to
  160 cells has two chips, which share every line but E.

  Properties marked "Policy" do not describe the hardware. They say how the
  driver behaves from boot on, before user space can tell it.

properties:
  compatible:
    const: sunplus,splc780d

  data-gpios:
    description: D4 to D7 for a 4-bit bus, or D0 to D7, the lowest bit first.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  rs-gpios:
    description: RS, active for data and inactive for instructions.
    maxItems: 1

  enable-gpios:
    minItems: 1
    items:
      - description: E, the strobe.
      - description: E of a second chip, which has the lower two of four rows.

  rw-gpios:
    description: R/W, active for a read. Leave it out if the pin is grounded.
    maxItems: 1

  display-width-chars:
    description: Cells in a row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  display-height-chars:
    description:
      Rows. A module of 16 by 1 is taken to have its right half on the
      controller's second line, unless sunplus,single-line is present.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4]

  internal-buffer-width:
    description:
      With four rows on one chip, the distance in display RAM from the first
      row to the third, which defaults to the width and is at most 40 minus the
      width. It is never less than the width, and is ignored with one row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 40

  backlight-gpios:
    description: A line that switches the backlight on.
    maxItems: 1

  # Not all of panel-common.yaml, whose enable-gpios is a power switch
  backlight:
    $ref: /schemas/display/panel/panel-common.yaml#/properties/backlight

  pwms:
    description: A PWM whose filtered output is the contrast voltage.
    maxItems: 1

  vdd-supply:
    description: The supply of the controller's logic.

  sunplus,busy-flag:
    description:
      The module may drive the data lines, so that the busy flag can be read.
      This is unsafe if its supply is above what the GPIO lines tolerate.
    type: boolean

  sunplus,charset:
    description:
      The character ROM. a00 has katakana, 002a is Sunplus's Cyrillic one, and
      a02 and 003a are Hitachi's and Sunplus's European ones. With raw, no ROM
      is assumed and each byte is a character code.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, 002a, 003a, raw]
    default: a00

  sunplus,clear-time-us:
    description: How long the clear and home instructions take, at worst.
    minimum: 500
    maximum: 100000
    default: 4100

  sunplus,contrast:
    description: The duty cycle of the PWM in pwms, in percent.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 100
    default: 50

  sunplus,exec-time-us:
    description: How long any other instruction takes, at worst.
    minimum: 10
    maximum: 10000
    default: 100

  sunplus,posted-writes:
    description:
      Writes to the GPIO controller may be queued on their way, so a line has
      to be read back before a pulse is timed. It is implied for the lines of
      a raspberrypi,rp1-gpio.
    type: boolean

  sunplus,single-line:
    description: All cells of the only row are on the controller's first line.
    type: boolean

  sunplus,backlight-off:
    description: Policy. The backlight starts out dark.
    type: boolean

  sunplus,backlight-timeout-ms:
    description:
      Policy. The backlight goes off after so long without a change on the
      screen, or never with 0.
    maximum: 86400000
    default: 0

  sunplus,greeting:
    description:
      Policy. Text to show until a program first writes. A row ends at a
      newline, or at the two characters backslash and n. At most 4095 bytes.
    $ref: /schemas/types.yaml#/definitions/string

  sunplus,no-charlcd:
    description:
      Policy. The display is never the one behind /dev/lcd, which otherwise goes
      to the first that is probed.
    type: boolean

  sunplus,no-farewell:
    description:
      Policy. At shutdown the screen and the backlight stay as they are, and no
      message is shown.
    type: boolean

  sunplus,refresh-interval-ms:
    description:
      Policy. How often the whole state is sent again, to repair the effects of
      electrical noise, or never with 0.
    maximum: 86400000
    default: 5000

required:
  - compatible
  - data-gpios
  - rs-gpios
  - enable-gpios
  - display-width-chars
  - display-height-chars

dependencies:
  sunplus,busy-flag: [rw-gpios]

allOf:
  - not:
      required:
        - backlight
        - backlight-gpios

  - if:
      properties:
        display-height-chars:
          enum: [2, 4]
    then:
      properties:
        display-width-chars:
          maximum: 40
        sunplus,single-line: false

  - if:
      properties:
        display-height-chars:
          const: 4
        enable-gpios:
          maxItems: 1
    then:
      properties:
        display-width-chars:
          maximum: 20

  - if:
      properties:
        enable-gpios:
          minItems: 2
    then:
      properties:
        display-height-chars:
          const: 4

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "sunplus,splc780d";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&gpio 16 GPIO_ACTIVE_LOW>;
        display-width-chars = <20>;
        display-height-chars = <4>;
        sunplus,charset = "a02";
    };
