// MIX's registers, each drawn as in the book: a box for the sign and one for each byte.
import { html, nothing } from "lit";
import type { MixRegister } from "./pictures";
import { changeMark, linkedValue } from "./values";

const WORD_BYTES = 5;

function boxes({ sign, bytes }: MixRegister) {
  const absent = WORD_BYTES - bytes.length;
  return html`<td class="box">${sign}</td>
    ${absent > 0 ? html`<td colspan=${absent}></td>` : nothing}
    ${bytes.map((byte) => html`<td class="box">${String(byte).padStart(2, "0")}</td>`)}`;
}

function row(register: MixRegister) {
  const { name, sign, value, was } = register;
  const contents = sign
    ? html`${boxes(register)}
        <td class="number">${linkedValue(register)}</td>`
    : html`<td colspan=${WORD_BYTES + 2}>${value}</td>`;
  return html`<tr class=${was === undefined ? "" : "changed"}>
    <th scope="row">${changeMark(was)}${name}</th>
    ${contents}
    <td class="remark">${was === undefined ? "" : `was ${was}`}</td>
  </tr>`;
}

export function mixPicture(registers: MixRegister[]) {
  return html`<table class="mix-registers" aria-label="MIX's registers">
    <thead>
      <tr>
        <th scope="col">Register</th>
        ${["±", 1, 2, 3, 4, 5].map((field) => html`<th scope="col" class="field">${field}</th>`)}
        <th scope="col" class="number">Value</th>
        <td></td>
      </tr>
    </thead>
    <tbody>
      ${registers.map(row)}
    </tbody>
  </table>`;
}
