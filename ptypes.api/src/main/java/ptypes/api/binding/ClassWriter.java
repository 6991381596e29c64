package ptypes.api.binding;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import ptypes.api.scan.JavaStructure;

/**
 * Writes the class that implements a structure. Each accessor is one call of {@link FieldAccess}
 * with its field's number, so the class knows no offsets and serves every store and layout.
 *
 * <p>This runs before a program's first get, so it has no lambda and no {@code +} of strings, whose
 * first uses cost milliseconds.
 */
final class ClassWriter implements Consumer<ClassBuilder> {
  private static final ClassDesc BASE = describe(StoredStructure.class);
  private static final ClassDesc ACCESS = describe(FieldAccess.class);

  private final ClassDesc self;
  private final JavaStructure java;

  private ClassWriter(ClassDesc self, JavaStructure java) {
    this.self = self;
    this.java = java;
  }

  static byte[] write(String name, JavaStructure java) {
    ClassDesc self = ClassDesc.of(name);
    return ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS)
        .build(self, new ClassWriter(self, java));
  }

  @Override
  public void accept(ClassBuilder builder) {
    builder
        .withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC)
        .withSuperclass(BASE)
        .withInterfaceSymbols(describe(java.type()))
        .withMethodBody(INIT_NAME, MTD_void, ClassFile.ACC_PUBLIC, new Constructor())
        .withMethodBody(
            "blank",
            MethodTypeDesc.of(BASE, describe(Shape.class)),
            ClassFile.ACC_PROTECTED,
            new Blank(self));
    for (JavaStructure.Accessor accessor : java.accessors()) {
      Method method = accessor.method();
      MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
      builder.withMethodBody(
          method.getName(),
          MethodTypeDesc.ofDescriptor(type.descriptorString()),
          ClassFile.ACC_PUBLIC,
          new Access(accessor.field(), type, accessor.optionalOf() != null));
    }
  }

  private record Constructor() implements Consumer<CodeBuilder> {
    @Override
    public void accept(CodeBuilder code) {
      code.aload(0).invokespecial(BASE, INIT_NAME, MTD_void).return_();
    }
  }

  private record Blank(ClassDesc self) implements Consumer<CodeBuilder> {
    @Override
    public void accept(CodeBuilder code) {
      code.new_(self).dup().invokespecial(self, INIT_NAME, MTD_void).areturn();
    }
  }

  private record Access(int field, MethodType accessor, boolean optional)
      implements Consumer<CodeBuilder> {
    @Override
    public void accept(CodeBuilder code) {
      boolean setter = accessor.parameterCount() == 1;
      Class<?> value = setter ? accessor.parameterType(0) : accessor.returnType();
      ClassDesc erased = value.isPrimitive() && !optional ? describe(value) : CD_Object;
      String kind = optional ? "optional" : erased.displayName();
      String target =
          new StringBuilder(setter ? "set" : "get")
              .append(Character.toUpperCase(kind.charAt(0)))
              .append(kind, 1, kind.length())
              .toString();
      code.aload(0).loadConstant(field);
      if (!setter) {
        code.invokestatic(ACCESS, target, MethodTypeDesc.of(erased, BASE, CD_int));
        // The verifier asks no cast for an interface, which spares us the need for access to it.
        if (!value.isPrimitive() && !value.isInterface()) {
          code.checkcast(describe(value));
        }
        code.return_(TypeKind.from(erased));
        return;
      }
      code.loadLocal(TypeKind.from(value), 1);
      if (optional && value.isPrimitive()) {
        ClassDesc box = describe(accessor.wrap().parameterType(0));
        code.invokestatic(box, "valueOf", MethodTypeDesc.of(box, describe(value)));
      }
      code.invokestatic(ACCESS, target, MethodTypeDesc.of(CD_void, BASE, CD_int, erased));
      if (accessor.returnType() == void.class) {
        code.return_();
      } else {
        code.aload(0).areturn();
      }
    }
  }

  private static ClassDesc describe(Class<?> type) {
    return ClassDesc.ofDescriptor(type.descriptorString());
  }
}
