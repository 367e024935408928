// Source and data files as editors and spreadsheets save them.
import iconv from 'iconv-lite';
import { describe, test } from 'vitest';
import { glasspy } from '../run.ts';

const program = (word: string): string => `if True:\n    text = '''one\n${word}''' \\\n        '!'\n`;
const utf16 = (text: string): Buffer => Buffer.from(`\ufeff${text}`, 'utf16le');

describe.concurrent('files as people save them', () => {
  test('byte order marks, line endings and coding lines change nothing', async ({ expect }) => {
    const words = { latin1: 'déjà', cp1252: '€œ', cp1251: 'мир', shift_jis: '能力', gbk: '世界' };
    const modules = {
      marked: `\ufeff${program('é')}`,
      windows: program('é').replaceAll('\n', '\r\n'),
      classic: program('é').replaceAll('\n', '\r'),
      ragged: `#!/bin/python\n\f\n${program('é').replaceAll('    ', '\t').trimEnd()}  `,
      decomposed: "cafe\u0301 = 'one\\né!'\ntext = caf\u00e9\n",
      ...Object.fromEntries(
        Object.entries(words).map(([codec, word]) => [
          codec,
          iconv.encode(`# coding: ${codec}\n${program(word)}`, codec),
        ]),
      ),
    };
    const main = `import empty\nfor name in ${JSON.stringify(Object.keys(modules))}: print(__import__(name).text)\n`;
    const files = { ...modules, empty: '', "l'essai 1": `\ufeff${main.replaceAll('\n', '\r\n')}` };
    const outcome = await glasspy(
      ["Mes Données/l'essai 1.py"],
      Object.fromEntries(Object.entries(files).map(([name, content]) => [`Mes Données/${name}.py`, content])),
    );
    const stdout = [...'ééééé', ...Object.values(words)].map((word) => `one\n${word}!\n`).join('');
    expect(outcome).toEqual({ stdout, stderr: '', status: 0 });
  });

  test.for([
    ['UTF-16', utf16('a = 1\n'), /SyntaxError.*UTF-16/],
    ['undeclared legacy bytes', Buffer.from('a = 1\nb = "é"\n', 'latin1'), /SyntaxError.*UTF-8.*line 2/i],
    ['curly quotes', 'a = 1\nb = ‘c’\n', /line 2[^]*SyntaxError.*U\+2018/],
    ['a non-breaking space', 'a = 1\nb =\u00a02\n', /line 2[^]*SyntaxError.*U\+00A0/],
    ['mixed indentation', 'if 1:\n\ta = 1\n        b = 2\n', /line 3[^]*TabError/],
  ])('the refusal of %s names the cause', async ([, source, complaint], { expect }) => {
    const { stderr, status } = await glasspy(['main.py'], { 'main.py': source });
    expect(stderr).toMatch(complaint);
    expect(status).toBe(1);
  });

  test('data files read as in CPython', async ({ expect }) => {
    const main = `import csv, json
print(list(csv.reader(open('table', encoding='utf-8-sig', newline=''), delimiter=';')))
print(json.load(open('document', 'rb')))
print(open('long').read(40000) == 'x' + '😀é' * 15000)`;
    const outcome = await glasspy(['-c', main], {
      table: '\ufeffé;"a\r\nb"\r\n',
      document: utf16('["😀"]'),
      long: `x${'😀é'.repeat(15000)}`,
    });
    expect(outcome).toEqual({ stdout: "[['é', 'a\\r\\nb']]\n['😀']\nTrue\n", stderr: '', status: 0 });
  });
});
