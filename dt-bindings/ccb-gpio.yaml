# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/ccb-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sanyo CCB bus on GPIO pins

maintainers:
  - The ccb-linux developers <maintainers@users.noreply.ccblinux.example>

description:
  A CCB transfer is an 8-bit address with CE low, then a payload with CE high.
  The flags of each GPIO account for an inverting level shifter.

properties:
  compatible:
    const: ccb-gpio

  "#address-cells":
    const: 2

  "#size-cells":
    const: 0

  cl-gpios:
    maxItems: 1

  di-gpios:
    description: To the chips' DI.
    maxItems: 1

  do-gpios:
    description: From the DO of the chips that are read. Only one may ask on it.
    maxItems: 1

  ce-gpios:
    minItems: 1
    maxItems: 64

  clock-frequency:
    description: Each chip is clocked at this or at its own limit, whichever is lower.
    minimum: 1000
    default: 250000

  clock-idle-high:
    type: boolean
    description: CL rests high between transfers.

  pinctrl-names:
    description:
      The driver selects the state "bus" after checking that no pin is in it twice. The
      state "default" also works, but is selected before that check.

patternProperties:
  "^display$|@[0-9a-f]+,[0-9a-f]+$":
    type: object
    additionalProperties: true
    properties:
      reg:
        description:
          The index of the CE line, and the address to write to; once for each
          address that the chip has, all on one line.
        minItems: 1
        maxItems: 8
    required:
      - compatible
      - reg

required:
  - compatible
  - "#address-cells"
  - "#size-cells"
  - cl-gpios
  - di-gpios
  - ce-gpios

additionalProperties: false

examples:
  - |
    ccb {
        compatible = "ccb-gpio";
        #address-cells = <2>;
        #size-cells = <0>;
        cl-gpios = <&gpio 17 0>;
        di-gpios = <&gpio 27 0>;
        ce-gpios = <&gpio 22 0>;

        display@0,45 {
            compatible = "onnn,lc75874";
            reg = <0 0x45>;
        };
    };
