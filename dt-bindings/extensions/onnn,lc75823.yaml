# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/onnn,lc75823.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Segment drivers on a CCB bus, with the extensions of ccb-linux

maintainers:
  - The ccb-linux developers <maintainers@users.noreply.ccblinux.example>

description: |
  The extensions configure the driver and do not describe the hardware. They are
  the text settings, custom frame layouts, and the compatible string
  onnn,ccb-display for a chip that the driver does not know. The built-in frame
  layouts of the LC7573, LC7574, LC75725 and LC75742 are provisional.

  This file replaces the hardware schema onnn,lc75823.yaml, and has the same
  $id. The two cannot be used at once, because a node must satisfy every schema
  that selects it and the hardware schema rejects the extensions. Both take the
  hardware's properties from onnn,lc75823-common.yaml.

$ref: /schemas/onnn,lc75823-common.yaml#

properties:
  compatible:
    oneOf:
      - enum:
          - onnn,ccb-display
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

  onnn,frames:
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    description:
      A frame layout that replaces the built-in one, with one string for each
      frame. A frame is one write transfer. The syntax is described in
      Documentation/reference/layouts.rst.
    minItems: 1
    maxItems: 32

  onnn,whole-pictures:
    type: boolean
    description:
      Send all frames whenever any of them changes. The driver always does this
      for a provisional frame layout.

  onnn,address-bits:
    description:
      The number of address bits that the chip decodes. A chip that decodes none
      needs a CE line of its own. A 4-bit address is the upper half of the
      address in reg.
    enum: [0, 4, 8]
    default: 8

  onnn,min-pulse-ns:
    description:
      The longest of the minimum pulse widths, setup times and hold times of the
      chip.
    minimum: 1
    maximum: 100000
    default: 500

  onnn,read-address:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The address from which key data is read, if the chip scans a matrix of 30
      keys.
    maximum: 0xff

  onnn,key-scan-cycles:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of oscillator cycles from a key press to the key data read
      request.
    minimum: 100
    maximum: 100000
    default: 800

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
          align:
            $ref: /schemas/types.yaml#/definitions/string
            description:
              The position of a text that fits on the line. With auto, the text
              is moved right until its dots and colons fall on those of the
              display and every character can be drawn.
            enum: [left, right, center, auto]
            default: left
          scroll-gap:
            $ref: /schemas/types.yaml#/definitions/uint32
            description:
              The number of spaces between the end of a scrolling text and its
              next repetition.
            maximum: 255
            default: 0
          scroll-keep:
            type: boolean
            description:
              A new text continues at the scroll position of the old text.
          capitals:
            type: boolean
            description:
              Lower-case letters are shown as capitals on digits that have more
              than seven segments.
        patternProperties:
          "^digit@[0-9a-f]+$": true

required:
  - compatible
  - reg

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: onnn,ccb-display
    then:
      required:
        - onnn,frames
    else:
      properties:
        onnn,address-bits: false
        onnn,key-scan-cycles: false
        onnn,min-pulse-ns: false
        onnn,read-address: false
      # A custom frame layout may have control bits that the built-in one lacks.
      if:
        not:
          required:
            - onnn,frames
      then:
        $ref: /schemas/onnn,lc75823-common.yaml#/$defs/control-data

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - onnn,ccb-display
                - onnn,lc75847
    then:
      properties:
        onnn,duty: false

unevaluatedProperties: false

examples:
  - |
    ccb {
        #address-cells = <2>;
        #size-cells = <0>;

        display@0,0 {
            compatible = "onnn,ccb-display";
            reg = <0 0>;
            onnn,address-bits = <0>;
            onnn,min-pulse-ns = <2500>;
            onnn,frames = "D1-D52 0 1 0 0", "D53-D104 0 0 0 1";
        };
    };
