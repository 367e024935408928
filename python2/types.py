"""Names for the built-in types."""

import _dialect
import sys

ClassType, InstanceType = _dialect.classobj, _dialect.instance


class _Sample:
    __slots__ = ("slot",)

    def method(self) -> object:
        yield


try:
    raise ValueError
except ValueError:
    TracebackType = type(sys.exc_info()[2])
    sys.exc_clear()

NoneType, TypeType, ObjectType = type(None), type, object
IntType, LongType, FloatType, BooleanType, ComplexType = int, long, float, bool, complex
StringType, UnicodeType, StringTypes, BufferType = str, unicode, (str, unicode), buffer
TupleType, ListType, DictType, DictionaryType = tuple, list, dict, dict
FileType, XRangeType, SliceType = file, xrange, slice
EllipsisType, NotImplementedType = type(Ellipsis), type(NotImplemented)
FunctionType = LambdaType = type(lambda: None)
CodeType = type(_Sample.method.func_code)
GeneratorType = type(_Sample().method())
MethodType = UnboundMethodType = type(_Sample.method)
BuiltinFunctionType = BuiltinMethodType = type(len)
ModuleType = type(sys)
FrameType = type(sys._getframe())
DictProxyType = type(type.__dict__)
GetSetDescriptorType = type(FunctionType.func_code)
MemberDescriptorType = type(_Sample.slot)

del sys, _dialect, _Sample
__all__ = [name for name in globals() if name.endswith(("Type", "Types"))]
