# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/onnn,lc75710-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Sanyo (onsemi) LC75710 dot-matrix VFD controllers

maintainers:
  - The ccb-linux developers <maintainers@users.noreply.ccblinux.example>

description:
  A schema that refers to this one lists the compatible strings, and rejects
  unknown properties in the chip's node and in the node of its text line.

properties:
  reg:
    items:
      - items:
          - maximum: 63
          - const: 0x67

  reset-gpios:
    description: The RES pin, which is active low.
    maxItems: 1

  vdd-supply: true
  vfl-supply: true

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The initial value of the duty cycle register.
    maximum: 255
    default: 255

  onnn,digits:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of VFD grids. Each grid from the twelfth on uses a pin that
      would otherwise drive an extra segment.
    minimum: 1
    maximum: 16
    default: 16

  onnn,left-to-right:
    type: boolean
    description: Grid 1 is the leftmost digit instead of the rightmost.

  lines:
    type: object
    additionalProperties: false
    properties:
      "#address-cells":
        const: 1
      "#size-cells":
        const: 0

      line@0:
        type: object
        description: The only text line of the display.
        additionalProperties: true
        properties:
          reg:
            const: 0
          label: true
        required:
          - reg

  leds:
    $ref: /schemas/onnn,lc75823-common.yaml#/properties/leds
    description:
      Icons and level meters that are made of the extra segments. The segment
      ADn of grid g has the number 8 * (g - 1) + n.

additionalProperties: true
