package org.numaspec.run;

import io.cucumber.core.backend.Backend;
import io.cucumber.core.backend.ObjectFactory;
import io.cucumber.core.eventbus.EventBus;
import io.cucumber.core.feature.GluePath;
import io.cucumber.core.options.RuntimeOptions;
import io.cucumber.core.options.RuntimeOptionsBuilder;
import io.cucumber.core.runner.Runner;
import io.cucumber.java.JavaBackendProviderService;
import java.util.List;
import org.numaspec.steps.World;
import org.numaspec.value.BadInput;

/** The built-in steps and the user's own, as Cucumber's runners take them. */
final class StepLibrary {
  private final RuntimeOptions options;

  StepLibrary(List<String> ownPackages) {
    RuntimeOptionsBuilder builder =
        new RuntimeOptionsBuilder().addGlue(GluePath.parse(World.class.getPackageName()));
    for (String name : ownPackages) {
      if (StepLibrary.class.getClassLoader().getResource(name.replace('.', '/')) == null) {
        throw new BadInput("--glue: the class path has no package " + name);
      }
      builder.addGlue(GluePath.parse(name));
    }
    options = builder.build();
  }

  synchronized Runner runner(EventBus bus, ObjectFactory objects) {
    Backend java =
        new JavaBackendProviderService()
            .create(objects, objects, StepLibrary.class::getClassLoader);
    return new Runner(bus, List.of(java), objects, options);
  }
}
