package ptypes.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ptypes.api.DynamicStructure;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.spi.TypeProvider;
import ptypes.cli.console.Failure;
import ptypes.cli.schema.JavaSource;
import ptypes.cli.schema.SchemaText;
import ptypes.pkgutil.Services;

/** {@code ptypes schema}. */
@Command(
    name = "schema",
    description = "Print a store's types, or Java interfaces that open it.",
    footer = {
      "  ptypes schema world.ptypes",
      "  ptypes schema world.ptypes --java --package com.example > Root.java"
    })
final class SchemaCommand extends StoreCommand {
  @Option(names = "--java", description = "Print one Java source file.")
  boolean java;

  @Option(names = "--package", paramLabel = "NAME", description = "The package for --java.")
  @Nullable String packageName;

  @Override
  public Integer call() {
    if (packageName != null && !(java && JavaSource.isPackageName(packageName))) {
      throw wrongUsage("--package takes the name of a Java package, and needs --java");
    }
    try (Storage<DynamicStructure> storage = openForReading()) {
      Schema schema = storage.schema();
      terminal()
          .print(java ? JavaSource.of(schema, providers(), packageName) : SchemaText.of(schema));
    }
    return Ptypes.SUCCESS;
  }

  /** Returns what knows the classes behind the names of stored types. */
  private List<TypeProvider> providers() {
    ClassLoader loader = TypeProvider.class.getClassLoader();
    try {
      if (parent.plugins != null) {
        loader = Services.loadPlugins(parent.plugins, TypeProvider.class).classLoader();
      }
    } catch (IOException e) {
      throw Failure.of("cannot load plug-ins from " + parent.plugins, e);
    }
    return Services.load(ServiceLoader.load(TypeProvider.class, loader)).found();
  }
}
