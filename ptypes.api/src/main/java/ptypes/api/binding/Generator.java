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
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.scan.JavaStructure;

/**
 * Implements a structure's interface. Each accessor is one call of {@link FieldAccess} with its
 * field's number, so the class knows no offsets and serves every store and layout.
 */
final class Generator {
  private static final ClassDesc BASE = describe(StoredStructure.class);
  private static final ClassDesc ACCESS = describe(FieldAccess.class);
  private static final int PUBLIC = ClassFile.ACC_PUBLIC;

  private static final ClassValue<AtomicReference<@Nullable StoredStructure>> PROTOTYPES =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable StoredStructure> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  private Generator() {}

  /** Returns an instance of the implementation, to make others from. */
  static StoredStructure prototype(JavaStructure java) {
    AtomicReference<@Nullable StoredStructure> cell = PROTOTYPES.get(java.type());
    synchronized (cell) {
      StoredStructure prototype = cell.get();
      if (prototype == null) {
        prototype = instantiate(java);
        cell.set(prototype);
      }
      return prototype;
    }
  }

  private static StoredStructure instantiate(JavaStructure java) {
    String name = java.type().getName() + "$$Stored";
    byte[] bytes = generate(ClassDesc.of(name), java);
    MethodHandles.Lookup home = java.home();
    Module own = Generator.class.getModule();
    try {
      if (home == null) {
        Loader loader = new Loader(java.type());
        own.addExports(Generator.class.getPackageName(), loader.getUnnamedModule());
        return (StoredStructure) loader.define(name, bytes).getConstructor().newInstance();
      }
      own.addExports(Generator.class.getPackageName(), java.type().getModule());
      Class<?> defined = home.defineClass(bytes);
      return (StoredStructure)
          home.findConstructor(defined, MethodType.methodType(void.class)).invoke();
    } catch (VirtualMachineError e) {
      throw e;
    } catch (Throwable e) {
      throw new SchemaException("Cannot implement " + java.type().getName() + ": " + e, e);
    }
  }

  private static byte[] generate(ClassDesc self, JavaStructure java) {
    return ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS)
        .build(self, builder -> fill(builder, self, java));
  }

  private static void fill(ClassBuilder builder, ClassDesc self, JavaStructure java) {
    builder
        .withFlags(PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC)
        .withSuperclass(BASE)
        .withInterfaceSymbols(describe(java.type()))
        .withMethodBody(
            INIT_NAME,
            MTD_void,
            PUBLIC,
            code -> code.aload(0).invokespecial(BASE, INIT_NAME, MTD_void).return_())
        .withMethodBody(
            "blank",
            MethodTypeDesc.of(BASE, describe(Shape.class)),
            ClassFile.ACC_PROTECTED,
            code -> code.new_(self).dup().invokespecial(self, INIT_NAME, MTD_void).areturn());
    for (JavaStructure.Accessor accessor : java.accessors()) {
      Method method = accessor.method();
      MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
      boolean optional = accessor.optionalOf() != null;
      builder.withMethodBody(
          method.getName(),
          MethodTypeDesc.ofDescriptor(type.descriptorString()),
          PUBLIC,
          code -> access(code.aload(0).loadConstant(accessor.field()), type, optional));
    }
  }

  private static void access(CodeBuilder code, MethodType accessor, boolean optional) {
    boolean setter = accessor.parameterCount() == 1;
    Class<?> value = setter ? accessor.parameterType(0) : accessor.returnType();
    ClassDesc erased = value.isPrimitive() && !optional ? describe(value) : CD_Object;
    String kind = optional ? "optional" : erased.displayName();
    String suffix = Character.toUpperCase(kind.charAt(0)) + kind.substring(1);
    if (!setter) {
      code.invokestatic(ACCESS, "get" + suffix, MethodTypeDesc.of(erased, BASE, CD_int));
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
    code.invokestatic(ACCESS, "set" + suffix, MethodTypeDesc.of(CD_void, BASE, CD_int, erased));
    if (accessor.returnType() == void.class) {
      code.return_();
    } else {
      code.aload(0).areturn();
    }
  }

  private static ClassDesc describe(Class<?> type) {
    return ClassDesc.ofDescriptor(type.descriptorString());
  }

  /** Holds the implementation of one public interface, and sees both it and this package. */
  private static final class Loader extends ClassLoader {
    Loader(Class<?> structure) {
      super(structure.getClassLoader());
    }

    Class<?> define(String name, byte[] bytes) {
      return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      return name.startsWith(Generator.class.getPackageName() + ".")
          ? Class.forName(name, false, Generator.class.getClassLoader())
          : super.loadClass(name, resolve);
    }
  }
}
