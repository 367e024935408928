// Path arguments: str, bytes or os.PathLike, and for some functions a descriptor.
import { encodeText } from '../../builtins/text/codecs.ts';
import { pathFromBytes, pathToBytes } from '../../host/path-bytes.ts';
import {
  asStr,
  call,
  isIndex,
  lookupSpecial,
  makeStr,
  None,
  notImplementedError,
  PyBytes,
  RuntimeWarningType,
  toCInt,
  typeError,
  typeName,
  valueError,
  warn,
  type PyValue,
} from '../../objects/index.ts';

export interface Path {
  text: string;
  /** The str or bytes that an error names. */
  object: PyValue;
}

const isStrOrBytes = (value: PyValue): boolean => asStr(value) !== undefined || value instanceof PyBytes;

function findFileSystemPath(value: PyValue): PyValue | undefined {
  if (isStrOrBytes(value)) return value;
  const method = lookupSpecial(value, '__fspath__');
  if (method === undefined || method === None) return undefined;
  const result = call(method);
  if (isStrOrBytes(result)) return result;
  throw typeError(`expected ${typeName(value)}.__fspath__() to return str or bytes, not ${typeName(result)}`);
}

/** `os.fspath`. */
export function fileSystemPath(value: PyValue): PyValue {
  const path = findFileSystemPath(value);
  if (path === undefined) throw typeError(`expected str, bytes or os.PathLike object, not ${typeName(value)}`);
  return path;
}

/** The host's text for a str or bytes. */
export function pathText(object: PyValue): string {
  const name = asStr(object);
  if (typeof name === 'string') return name;
  return pathFromBytes(name === undefined ? (object as PyBytes).bytes : encodeText(name, 'utf-8', 'surrogateescape'));
}

export function toPath(
  value: PyValue,
  caller: string,
  parameter = 'path',
  kinds = 'string, bytes or os.PathLike',
): Path {
  const object = findFileSystemPath(value);
  if (object === undefined) throw typeError(`${caller}: ${parameter} should be ${kinds}, not ${typeName(value)}`);
  const text = pathText(object);
  if (text.includes('\0')) throw valueError(`${caller}: embedded null character in ${parameter}`);
  return { text, object };
}

export function toDescriptor(value: PyValue): number {
  if (typeof value === 'boolean') warn(RuntimeWarningType, 'bool is used as a file descriptor');
  return toCInt(value);
}

export function toPathOrDescriptor(
  value: PyValue,
  caller: string,
  kinds = 'string, bytes, os.PathLike or integer',
): Path | number {
  return isIndex(value) ? toDescriptor(value) : toPath(value, caller, 'path', kinds);
}

/** A name from the host, as bytes if `model` is bytes. */
export function nameLike(model: PyValue, name: string): PyValue {
  return model instanceof PyBytes ? new PyBytes(pathToBytes(name)) : makeStr(name);
}

export function refuseDirectoryDescriptors(...given: (number | undefined)[]): void {
  if (given.some((descriptor) => descriptor !== undefined))
    throw notImplementedError('dir_fd unavailable on this platform');
}
