package org.numaspec.run;

import io.cucumber.core.backend.ObjectFactory;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.numaspec.steps.World;
import org.numaspec.value.BadInput;

/** Makes a scenario's step objects on first use, each from the objects its constructor asks for. */
final class GlueObjects implements ObjectFactory {
  private static final ClassValue<Constructor<?>> CONSTRUCTORS =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
          return Stream.of(type.getConstructors())
              .max(Comparator.comparingInt(Constructor::getParameterCount))
              .orElseThrow(
                  () ->
                      new BadInput(
                          type.getName() + " needs a public constructor, since steps use it"));
        }
      };

  private final Map<Class<?>, Object> objects = new HashMap<>();

  /** Gives the next scenario its world. */
  void supply(World world) {
    objects.put(World.class, world);
  }

  @Override
  public <T> T getInstance(Class<T> type) {
    Object object = objects.get(type);
    if (object == null) {
      object = make(CONSTRUCTORS.get(type));
      objects.put(type, object);
    }
    return type.cast(object);
  }

  private Object make(Constructor<?> constructor) {
    Class<?>[] needs = constructor.getParameterTypes();
    Object[] arguments = new Object[needs.length];
    Arrays.setAll(arguments, i -> getInstance(needs[i]));
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + constructor.getName(), e);
    }
  }

  @Override
  public boolean addClass(Class<?> glueClass) {
    return true;
  }

  @Override
  public void start() {}

  @Override
  public void stop() {
    objects.clear();
  }
}
