# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/ccb-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sanyo CCB bus on GPIO pins

maintainers:
  - The ccb-linux developers <maintainers@users.noreply.ccblinux.example>

description:
  A CCB transfer is an 8-bit address, sent while CE is low, followed by data,
  sent while CE is high. If a signal passes through an inverting level shifter,
  mark its GPIO as active low.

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
    description: The GPIO that drives the DI pins of the chips.
    maxItems: 1

  do-gpios:
    description:
      The GPIO that reads the DO pins of the chips. Only one chip on the bus may
      use DO for key data read requests.
    maxItems: 1

  ce-gpios:
    minItems: 1
    maxItems: 64

  clock-frequency:
    description:
      The highest clock frequency of the bus. A chip with a lower limit is
      clocked at its own limit.
    minimum: 1000
    default: 250000

  clock-idle-high:
    type: boolean
    description: CL stays high between transfers.

  pinctrl-names:
    description:
      The driver selects the state "bus" after checking that no pin appears in
      it twice. The state "default" also works, but is selected before that
      check.

patternProperties:
  "^display$|@[0-9a-f]+,[0-9a-f]+$":
    type: object
    additionalProperties: true
    properties:
      reg:
        description:
          The index of the CE line, and the address to write to. A chip with
          several addresses has one entry for each, all with the same CE line.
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
