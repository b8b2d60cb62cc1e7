# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/onnn,lc75823.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sanyo (onsemi) LCD and VFD segment drivers on a CCB bus

maintainers:
  - The ccb-linux developers <maintainers@users.noreply.ccblinux.example>

description: |
  These chips drive the segments of an LCD or a VFD from display data that they
  receive on a CCB bus. Some also scan a key matrix or have general-purpose
  outputs. The properties are described in onnn,lc75823-common.yaml.

  The frame layouts (the meaning of each bit of the serial data) of the LC7573,
  LC7574, LC75725 and LC75742 are provisional.

$ref: /schemas/onnn,lc75823-common.yaml#

properties:
  compatible:
    oneOf:
      - enum:
          - onnn,lc75725
          - onnn,lc7573
          - onnn,lc7574
          - onnn,lc75742
          - onnn,lc75808
          - onnn,lc7582
          - onnn,lc75823
          - onnn,lc75824
          - onnn,lc75826
          - onnn,lc75847
          - onnn,lc75853
          - onnn,lc75854
          - onnn,lc75874
          - onnn,lc75883
      - items:
          - enum:
              - princeton,pt6523
              - silan,sc75823
          - const: onnn,lc75823
      - items:
          - const: princeton,pt6524
          - const: onnn,lc75824
      - description: These clones should be given with their fallback, as above.
        deprecated: true
        enum:
          - princeton,pt6523
          - princeton,pt6524
          - silan,sc75823

  leds: true

  lines:
    type: object
    additionalProperties: true
    patternProperties:
      "^line@[0-9a-f]$":
        type: object
        additionalProperties: false
        properties:
          reg: true
          label: true
          "#address-cells": true
          "#size-cells": true
        patternProperties:
          "^digit@[0-9a-f]+$": true

required:
  - compatible
  - reg

allOf:
  - $ref: /schemas/onnn,lc75823-common.yaml#/$defs/control-data

  - if:
      properties:
        compatible:
          not:
            contains:
              const: onnn,lc75847
    then:
      properties:
        onnn,duty: false

unevaluatedProperties: false

examples:
  - |
    ccb {
        #address-cells = <2>;
        #size-cells = <0>;

        display@0,42 {
            compatible = "onnn,lc75853";
            reg = <0 0x42>;
            blank-gpios = <&gpio 24 1>;
            linux,keymap = <0x04040074>;

            lines {
                #address-cells = <1>;
                #size-cells = <0>;

                line@0 {
                    reg = <0>;
                    label = "main";
                    #address-cells = <1>;
                    #size-cells = <0>;

                    digit@0 {
                        reg = <0>;
                        segments = <39 42 40 43 46 45 44>;
                        dot = <37>;
                    };
                };
            };

            leds {
                led-0 {
                    label = "band1";
                    segments = <101 102>;
                };
            };
        };
    };
