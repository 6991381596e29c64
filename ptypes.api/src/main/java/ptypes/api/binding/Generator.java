package ptypes.api.binding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.scan.JavaStructure;

/** Implements a structure's interface, once, in a class that can see both it and this package. */
final class Generator {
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
    String name = java.type().getName().concat("$$Stored");
    byte[] bytes = ClassWriter.write(name, java);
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
      return name.startsWith(Generator.class.getPackageName().concat("."))
          ? Class.forName(name, false, Generator.class.getClassLoader())
          : super.loadClass(name, resolve);
    }
  }
}
