# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/onnn,lc75710.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LC75710 family of dot-matrix VFD controllers, with the extensions of ccb-linux

maintainers:
  - The ccb-linux developers <maintainers@users.noreply.ccblinux.example>

description: |
  The extensions are the text settings, which are described in
  extensions/onnn,lc75823.yaml.

  This file replaces the hardware schema onnn,lc75710.yaml, and has the same
  $id. The two cannot be used at once, because a node must satisfy every schema
  that selects it and the hardware schema rejects the extensions. Both take the
  hardware's properties from onnn,lc75710-common.yaml.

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
          align:
            enum: [left, right, center, auto]
          scroll-gap:
            maximum: 255
          scroll-keep: true
          capitals: true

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
            compatible = "onnn,lc75710";
            reg = <0 0x67>;

            lines {
                #address-cells = <1>;
                #size-cells = <0>;

                line@0 {
                    reg = <0>;
                    align = "center";
                    scroll-gap = <3>;
                };
            };
        };
    };
