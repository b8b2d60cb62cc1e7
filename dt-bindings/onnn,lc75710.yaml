# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/onnn,lc75710.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sanyo (onsemi) LC75710 family of dot-matrix VFD controllers on a CCB bus

maintainers:
  - The ccb-linux developers <maintainers@users.noreply.ccblinux.example>

description:
  These chips drive one text line of up to 16 digits of 5 x 7 dots, with up to
  eight extra segments on each grid. The three chips differ only in their
  character ROM. The properties are described in onnn,lc75710-common.yaml.

$ref: /schemas/onnn,lc75710-common.yaml#

properties:
  compatible:
    enum:
      - onnn,lc75710
      - onnn,lc75711
      - onnn,lc75712

  leds: true

  lines:
    type: object
    additionalProperties: true
    properties:
      line@0:
        type: object
        additionalProperties: false
        properties:
          reg: true
          label: true

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    ccb {
        #address-cells = <2>;
        #size-cells = <0>;

        display@0,67 {
            compatible = "onnn,lc75711";
            reg = <0 0x67>;
            reset-gpios = <&gpio 24 1>;
            onnn,digits = <10>;

            leds {
                led-0 {
                    label = "stereo";
                    segments = <73>;
                };
            };
        };
    };
