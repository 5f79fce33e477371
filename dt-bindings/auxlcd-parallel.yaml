# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxlcd-parallel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The E-strobed parallel bus of the HD44780 and the ST7920

maintainers:
  - Auxlcd maintainers <maintainers@users.noreply.auxlcd.example>

select: false

properties:
  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E.
      - description: E of the second controller, on a module that has two.

  rs-gpios:
    description: RS, which is active for data and inactive for an instruction.
    maxItems: 1

  rw-gpios:
    description:
      R/W, which is active for a read. Leave it out if R/W is tied low. Without
      read-back it is held at "write".
    maxItems: 1

dependencies:
  data-gpios: [enable-gpios, rs-gpios]
  enable-gpios: [data-gpios]
  rs-gpios: [data-gpios]
  rw-gpios: [data-gpios]

if:
  required: [data-gpios, read-back]
then:
  required: [rw-gpios]

additionalProperties: true
