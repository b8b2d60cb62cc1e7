# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/onnn,lc75823-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Sanyo (onsemi) LCD and VFD segment drivers

maintainers:
  - The ccb-linux developers <maintainers@users.noreply.ccblinux.example>

description: |
  A segment is identified by the number of its display data bit in the
  datasheet, so 5 means D5. The number 0 means that the display has no such
  segment.

  The frame layouts (the meaning of each bit of the serial data) of the LC7573,
  LC7574, LC75725 and LC75742 are provisional.

  A schema that refers to this one lists the compatible strings, and rejects
  unknown properties in the chip's node and in the nodes of its text lines.

properties:
  reg:
    description: The index of the CE line, and the CCB address of the chip.
    minItems: 1
    maxItems: 8

  blank-gpios:
    description:
      The BLK or INH pin, which turns the display off and is active low. Several
      chips may share one GPIO.
    maxItems: 1

  vdd-supply: true
  vfl-supply: true
  vlcd-supply: true

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The initial value of the dimmer, in 1024ths.
    maximum: 1022
    default: 992

  onnn,analog-dimmer:
    type: boolean
    description: The voltage on the DIM pin sets the brightness.

  onnn,half-bias:
    type: boolean
    description: The LCD needs 1/2 bias drive instead of 1/3 bias drive.

  onnn,low-current:
    type: boolean
    description: Selects the low current drain mode (the CU control bit).

  onnn,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The initial contrast, in steps below the full drive voltage.
    maximum: 14
    default: 0

  onnn,duty:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Selects 1/3 or 1/4 duty drive, whichever the LCD needs.
    enum: [3, 4]
    default: 4

  onnn,grids:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of VFD grids that are connected.
    maximum: 15
    default: 11

  onnn,ports:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of segment pins, counted from the first, that are used as
      general-purpose outputs. The LC75808 has four dedicated output pins
      instead, and all four are available by default.
    maximum: 15
    default: 0

  gpio-controller: true

  "#gpio-cells":
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 15

  onnn,keys:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The size of the key matrix. With 25 keys, KS1 is a segment output. With 20
      keys, both KS1 and KS2 are segment outputs.
    enum: [20, 25, 30]
    default: 30

  onnn,key-diodes:
    type: boolean
    description:
      Each key has a diode in series, so every combination of pressed keys can
      be read correctly.

  onnn,oscillator-hz:
    description:
      The frequency of the chip's oscillator, to within 30%. It determines how
      soon the release of a key can be detected. The default is the lowest
      frequency that the chip allows.
    minimum: 25000
    maximum: 3000000

  linux,keymap:
    $ref: /schemas/input/matrix-keymap.yaml#/properties/linux,keymap
    description: Row 0 is the KS1 pin, and column 0 is the KI1 pin.
    minItems: 1
    maxItems: 30

  autorepeat:
    $ref: /schemas/input/input.yaml#/properties/autorepeat

  wakeup-source: true

  lines:
    type: object
    additionalProperties: false
    properties:
      "#address-cells":
        const: 1
      "#size-cells":
        const: 0

    patternProperties:
      "^line@[0-9a-f]$":
        type: object
        description: A text line, which is a row of character positions.
        additionalProperties: true
        properties:
          reg:
            description: Text lines are numbered from 0, without gaps.
            maximum: 15
          label: true
          "#address-cells":
            const: 1
          "#size-cells":
            const: 0
        required:
          - reg

        patternProperties:
          "^digit@[0-9a-f]+$":
            type: object
            additionalProperties: false
            properties:
              reg:
                description:
                  Digits are numbered from 0 at the left, without gaps.
                maximum: 63
              segments:
                $ref: /schemas/types.yaml#/definitions/uint32-array
                description: |
                  The segments of a 7-, 14- or 16-segment digit, in one of these orders:
                    a b c d e f g
                    a b c d e f g1 g2 h i j k l m
                    a1 a2 b c d1 d2 e f g1 g2 h i j k l m
                minItems: 7
                maxItems: 16
                items:
                  maximum: 1024
              dots:
                $ref: /schemas/types.yaml#/definitions/uint32-array
                description:
                  The segments of a 5 x 7 dot matrix, row by row from the top
                  left.
                minItems: 35
                maxItems: 35
                items:
                  maximum: 1024
              also-lit:
                $ref: /schemas/types.yaml#/definitions/uint32-matrix
                description:
                  Additional segments, for a digit in which one bar is made of
                  several segments.
                minItems: 1
                maxItems: 32
                items:
                  items:
                    - description: An index into the segments property, from 0.
                      maximum: 15
                    - description: A segment that is lit along with that entry.
                      maximum: 1024
              dot:
                $ref: /schemas/types.yaml#/definitions/uint32-array
                description: The segments of the decimal point after the digit.
                minItems: 1
                maxItems: 8
                items:
                  maximum: 1024
              colon:
                $ref: /schemas/types.yaml#/definitions/uint32-array
                description: The segments of the colon after the digit.
                minItems: 1
                maxItems: 8
                items:
                  maximum: 1024
            required:
              - reg
            dependencies:
              also-lit: [segments]
            oneOf:
              - required:
                  - segments
              - required:
                  - dots

  leds:
    type: object
    additionalProperties: false
    patternProperties:
      "^led-[0-9a-f]+$":
        $ref: /schemas/leds/common.yaml#
        description: An icon or a level meter on the display.
        additionalProperties: false
        properties:
          label: true
          color: true
          function: true
          default-state: true
          linux,default-trigger: true
          segments:
            $ref: /schemas/types.yaml#/definitions/uint32-array
            description: The segments that make up the icon.
            minItems: 1
            maxItems: 64
            items:
              maximum: 1024
          steps:
            $ref: /schemas/types.yaml#/definitions/uint32-array
            description:
              The segments of a level meter. A brightness of n lights the first
              n segments.
            minItems: 1
            maxItems: 64
            items:
              maximum: 1024
        oneOf:
          - required:
              - segments
          - required:
              - steps

dependencies:
  gpio-controller: ["#gpio-cells", "onnn,ports"]

allOf:
  - not:
      required:
        - vfl-supply
        - vlcd-supply

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc7573
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0x40

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc7574
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0x50

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75725
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0x6e
        default-brightness:
          maximum: 992
        onnn,grids:
          minimum: 4
          maximum: 11

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75742
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0x8e
        onnn,oscillator-hz:
          minimum: 400000

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc7582
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75823
              - onnn,lc75824
              - onnn,lc75826
              - princeton,pt6523
              - princeton,pt6524
              - silan,sc75823
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0x41

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75808
              - onnn,lc75853
              - onnn,lc75854
              - onnn,lc75883
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0x42
        onnn,oscillator-hz:
          maximum: 100000

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75847
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0x85
        onnn,contrast:
          maximum: 6
        onnn,ports:
          maximum: 8

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75874
    then:
      properties:
        reg:
          items:
            - items:
                - maximum: 63
                - const: 0x45
        onnn,ports:
          maximum: 8

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75808
    then:
      properties:
        onnn,contrast:
          maximum: 10
        onnn,ports:
          maximum: 4

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75824
              - princeton,pt6524
    then:
      properties:
        onnn,ports:
          maximum: 12

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75826
    then:
      properties:
        onnn,ports:
          maximum: 8

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75854
    then:
      properties:
        onnn,ports:
          enum: [0, 2, 3, 4]

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75883
    then:
      properties:
        onnn,ports:
          enum: [0, 4]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc7573
              - onnn,lc7574
              - onnn,lc75725
              - onnn,lc75742
              - onnn,lc7582
              - onnn,lc75823
              - onnn,lc75853
              - princeton,pt6523
              - silan,sc75823
    then:
      properties:
        onnn,ports:
          const: 0

  # These chips have no key scan circuit.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc7573
              - onnn,lc7574
              - onnn,lc75725
              - onnn,lc7582
              - onnn,lc75823
              - onnn,lc75824
              - onnn,lc75826
              - onnn,lc75847
              - onnn,lc75874
              - princeton,pt6523
              - princeton,pt6524
              - silan,sc75823
    then:
      properties:
        autorepeat: false
        linux,keymap: false
        onnn,key-diodes: false
        onnn,oscillator-hz: false

$defs:
  control-data:
    description:
      A property that sets control data is allowed only on the chips that have
      those control bits.
    allOf:
      - if:
          properties:
            compatible:
              not:
                contains:
                  enum:
                    - onnn,lc7573
                    - onnn,lc7574
                    - onnn,lc75725
                    - onnn,lc75742
        then:
          properties:
            default-brightness: false

      - if:
          properties:
            compatible:
              not:
                contains:
                  enum:
                    - onnn,lc7573
                    - onnn,lc7574
        then:
          properties:
            onnn,analog-dimmer: false

      - if:
          properties:
            compatible:
              not:
                contains:
                  enum:
                    - onnn,lc75808
                    - onnn,lc75847
        then:
          properties:
            onnn,contrast: false

      - if:
          properties:
            compatible:
              not:
                contains:
                  const: onnn,lc75725
        then:
          properties:
            onnn,grids: false

      - if:
          properties:
            compatible:
              not:
                contains:
                  enum:
                    - onnn,lc75853
                    - onnn,lc75854
                    - onnn,lc75883
        then:
          properties:
            onnn,keys: false

      - if:
          properties:
            compatible:
              not:
                contains:
                  enum:
                    - onnn,lc75824
                    - princeton,pt6524
        then:
          properties:
            onnn,low-current: false

      - if:
          properties:
            compatible:
              contains:
                enum:
                  - onnn,lc7573
                  - onnn,lc7574
                  - onnn,lc75725
                  - onnn,lc75742
                  - onnn,lc75808
                  - onnn,lc7582
        then:
          properties:
            onnn,half-bias: false

      - if:
          properties:
            compatible:
              contains:
                enum:
                  - onnn,lc7573
                  - onnn,lc7574
                  - onnn,lc75725
                  - onnn,lc75742
                  - onnn,lc7582
                  - onnn,lc75823
                  - princeton,pt6523
                  - silan,sc75823
        then:
          properties:
            onnn,ports: false

additionalProperties: true
