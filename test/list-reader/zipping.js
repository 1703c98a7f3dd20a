import { crc32, deflateRawSync } from 'node:zlib';

function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

/** A zip file of `{name: content}`. `lie` replaces what it declares of each file. */
export function zipOf(files, lie = {}) {
  const bodies = [];
  const directory = [];
  let offset = 0;
  for (const [name, content] of Object.entries(files)) {
    const bytes = Buffer.from(content);
    const packed = deflateRawSync(bytes);
    const { size = bytes.length, checksum = crc32(bytes), flags = 0 } = lie;
    const facts = fields(
      [2, 20],
      [2, flags],
      [2, 8],
      [4, 0],
      [4, checksum],
      [4, packed.length],
      [4, size],
      [2, name.length],
      [2, 0],
    );
    const body = Buffer.concat([fields([4, 0x04034b50]), facts, Buffer.from(name), packed]);
    directory.push(
      fields([4, 0x02014b50], [2, 20]),
      facts,
      fields([6, 0], [4, 0], [4, offset]),
      Buffer.from(name),
    );
    bodies.push(body);
    offset += body.length;
  }
  const index = Buffer.concat(directory);
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, bodies.length],
    [2, bodies.length],
    [4, index.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...bodies, index, end]);
}

/** A workbook of `{sheet name: XML of its rows}`. Style 1 is a date. */
export function workbookOf(sheets, strings = []) {
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join('');
  return zipOf({
    'xl/workbook.xml': `<workbook><sheets>${each((name, at) => `<sheet name="${name}" r:id="r${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, at) => `<Relationship Id="r${at}" Type="x/worksheet" Target="worksheets/${at}.xml"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}

export const textCell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
export const rowsOf = (...rows) => rows.map((cells) => `<row>${cells.map(textCell).join('')}</row>`).join('');
