# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sunplus,splc501c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sunplus SPLC501C and related dot matrix LCD controllers

maintainers:
  - Splclcd maintainers <maintainers@users.noreply.splclcd.example>

description: |
  These controllers share their display RAM of 132 by 65 monochrome pixels, and
  most of their commands. Below an SPI controller the serial bus is used, in
  mode 0 or 3. Elsewhere the parallel bus is wired to GPIO lines, in the 8080
  style with wr-gpios or in the 6800 style with enable-gpios. Two SPLC501C or
  NT7534, a master and a slave that share every line but the chip select, drive
  up to 264 by 65 pixels.

  Properties marked "Policy" do not describe the hardware. They say how the
  driver behaves from boot on, before user space can tell it.

properties:
  compatible:
    enum:
      - novatek,nt7534
      - sitronix,st7565r
      - sitronix,st7567a
      - sunplus,splc501c
      - ultrachip,uc1701x

  reg:
    maxItems: 1

  spi-max-frequency:
    description:
      A chip is never clocked above its limit at 3.3 V. That is 4 MHz for the
      SPLC501C, 8.3 MHz for the NT7534, 20 MHz for the ST7565R and ST7567A, and
      33 MHz for the UC1701x.

  spi-cpha: true
  spi-cpol: true

  a0-gpios:
    description: A0, active for display data and inactive for commands.
    maxItems: 1

  reset-gpios:
    description:
      RESET, which is active low. Leave it out only if the board resets the
      chip at power-up.
    maxItems: 1

  data-gpios:
    description: D0 to D7.
    minItems: 8
    maxItems: 8

  cs-gpios:
    description: The chip selects of a parallel bus; CS1 is active low.
    minItems: 1
    items:
      - description: The only chip, or the master.
      - description: The slave.

  wr-gpios:
    description: The write strobe of an 8080 bus, which is active low.
    maxItems: 1

  rd-gpios:
    description:
      The read strobe of an 8080 bus, which is active low. Leave it out if the
      pin is tied high.
    maxItems: 1

  enable-gpios:
    description: E, the strobe of a 6800 bus.
    maxItems: 1

  rw-gpios:
    description:
      R/W of a 6800 bus, active for a read. Leave it out if the pin is
      grounded.
    maxItems: 1

  backlight: true
  rotation: true

  vdd-supply:
    description: The supply of the controller's logic.

  sunplus,width:
    description: Pixels in a row. The most, and the default, is 132 a chip.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 264

  sunplus,height:
    description: Rows of pixels. The 65th is the one on the COMS output.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 65
    default: 65

  sunplus,column-offset:
    description:
      The lowest SEG (column) output that the panel is connected to. It is at
      most 132 for each chip, minus the width.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 263
    default: 0

  sunplus,start-line:
    description: The line of display RAM that the first COM output shows.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 0

  sunplus,mirror-x:
    description: The SEG (column) outputs are connected from right to left.
    type: boolean

  sunplus,mirror-y:
    description: The COM (row) outputs are connected from bottom to top.
    type: boolean

  sunplus,bias:
    description: The bias that the panel needs, 1/7 or 1/9.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [7, 9]
    default: 9

  sunplus,resistor-ratio:
    description:
      The register value that sets the voltage regulator's gain, from 3.0 to
      6.4 or 6.5, or from 3.769 to 8.143 on a UC1701x.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 4

  sunplus,contrast:
    description:
      The electronic volume register. The panel gets
      gain * (99 + contrast) / 162 * 2.1 V, with 1.68 V in place of 2.1 V on a
      UC1701x. The limit is 11.5 V for the UC1701x, 12 V for the SPLC501C and
      ST7565R, and out of reach on the others.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 28

  sunplus,power-control:
    description:
      Which of the chip's supplies the board uses, as the sum of 4 for the
      booster, 2 for the regulator and 1 for the followers.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1, 3, 7]
    default: 7

  sunplus,driving-mode:
    description:
      The operand of the driving mode command; 0xc0 is the strongest. Without
      this property the command is not sent.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0x00, 0x40, 0x80, 0xc0]

  sunplus,slave-chip-select:
    description:
      The chip select of the slave, on the SPI controller that has the master.
      No other node may use it.
    $ref: /schemas/types.yaml#/definitions/uint32

  sunplus,posted-writes:
    description:
      Writes to the GPIO controller may be queued on their way, so a line has
      to be read back before a pulse is timed. It is implied for the lines of
      a raspberrypi,rp1-gpio.
    type: boolean

  sunplus,backlight-off:
    description: Policy. The backlight starts out dark.
    type: boolean

  sunplus,backlight-timeout-ms:
    description:
      Policy. The backlight goes off after so long without a change in the
      picture, or never with 0.
    maximum: 86400000
    default: 0

  sunplus,bits-per-pixel:
    description: Policy. The depth that the framebuffer starts with.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 8, 16, 32]
    default: 1

  sunplus,blink-pages:
    description: Policy. A mask of the RAM pages, of 8 lines each, that blink.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xff
    default: 0

  sunplus,dither:
    description:
      Policy. How greys become dark or light pixels, by a threshold or by a 4x4
      Bayer pattern.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, ordered]
    default: none

  sunplus,indicator:
    description:
      Policy. The static indicator, which blinks at 0.5 s when fast and at 1 s
      when slow.
    $ref: /schemas/types.yaml#/definitions/string
    enum: ['off', fast, slow, 'on']
    default: 'off'

  sunplus,invert:
    description: Policy. Dark and light are swapped.
    type: boolean

  sunplus,max-fps:
    description: Policy. The most frames that are sent in a second.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 1000
    default: 85

  sunplus,refresh-interval-ms:
    description:
      Policy. How often the whole state is sent again, to repair the effects of
      electrical noise, or never with 0.
    maximum: 86400000
    default: 5000

required:
  - compatible
  - a0-gpios

oneOf:
  - required: [reg]
  - required: [wr-gpios]
  - required: [enable-gpios]

dependencies:
  spi-cpha: [reg, spi-cpol]
  spi-cpol: [reg, spi-cpha]
  spi-max-frequency: [reg]
  sunplus,slave-chip-select: [reg]
  wr-gpios: [data-gpios]
  rd-gpios: [wr-gpios]
  enable-gpios: [data-gpios]
  rw-gpios: [enable-gpios]

allOf:
  - $ref: /schemas/display/panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      required: [reg]
    then:
      properties:
        data-gpios: false
        cs-gpios: false

  - if:
      properties:
        cs-gpios:
          maxItems: 1
        sunplus,slave-chip-select: false
    then:
      properties:
        sunplus,width:
          maximum: 132
        sunplus,column-offset:
          maximum: 131

  - if:
      properties:
        compatible:
          not:
            contains:
              const: sunplus,splc501c
    then:
      properties:
        sunplus,blink-pages: false
        sunplus,driving-mode: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - sitronix,st7565r
              - sitronix,st7567a
              - ultrachip,uc1701x
    then:
      properties:
        cs-gpios:
          maxItems: 1
        sunplus,indicator: false
        sunplus,slave-chip-select: false

  # The highest contrast that keeps within the chip's voltage limit
  - if:
      required: ['sunplus,resistor-ratio']
      properties:
        compatible:
          contains:
            enum:
              - sitronix,st7565r
              - sunplus,splc501c
        sunplus,resistor-ratio:
          const: 6
    then:
      properties:
        sunplus,contrast:
          maximum: 55

  - if:
      required: ['sunplus,resistor-ratio']
      properties:
        compatible:
          contains:
            const: sunplus,splc501c
        sunplus,resistor-ratio:
          const: 7
    then:
      properties:
        sunplus,contrast:
          maximum: 45

  - if:
      required: ['sunplus,resistor-ratio']
      properties:
        compatible:
          contains:
            const: sitronix,st7565r
        sunplus,resistor-ratio:
          const: 7
    then:
      properties:
        sunplus,contrast:
          maximum: 43

  - if:
      required: ['sunplus,resistor-ratio']
      properties:
        compatible:
          contains:
            const: ultrachip,uc1701x
        sunplus,resistor-ratio:
          const: 5
    then:
      properties:
        sunplus,contrast:
          maximum: 61

  - if:
      required: ['sunplus,resistor-ratio']
      properties:
        compatible:
          contains:
            const: ultrachip,uc1701x
        sunplus,resistor-ratio:
          const: 6
    then:
      properties:
        sunplus,contrast:
          maximum: 48

  - if:
      required: ['sunplus,resistor-ratio']
      properties:
        compatible:
          contains:
            const: ultrachip,uc1701x
        sunplus,resistor-ratio:
          const: 7
    then:
      properties:
        sunplus,contrast:
          maximum: 37

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "sunplus,splc501c";
            reg = <0>;
            spi-max-frequency = <4000000>;
            a0-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            sunplus,width = <128>;
            sunplus,height = <64>;
            sunplus,mirror-y;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "sunplus,splc501c";
        data-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        a0-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        wr-gpios = <&gpio 21 GPIO_ACTIVE_LOW>;
        rd-gpios = <&gpio 20 GPIO_ACTIVE_LOW>;
    };
