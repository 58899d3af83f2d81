import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.testng.IMethodInterceptor;
import org.testng.TestNG;

/** Prints the test methods that the JUnit Platform and TestNG find in a folder of classes. Runs none. */
public class Discover {
    private static final Set<String> found = new TreeSet<>();

    public static void main(String[] args) throws Exception {
        Path classes = Path.of(args[0]);
        discoverJUnit(classes);
        discoverTestNg(classes);
        found.forEach(System.out::println);
    }

    private static void discoverJUnit(Path classes) {
        TestPlan plan = LauncherFactory.create().discover(LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClasspathRoots(Set.of(classes)))
                .build());
        for (TestIdentifier root : plan.getRoots()) {
            for (TestIdentifier test : plan.getDescendants(root)) {
                if (!(test.getSource().orElse(null) instanceof MethodSource source)) continue;
                String jupiterClass = test.getUniqueIdObject().getSegments().stream()
                        .filter(segment -> segment.getType().endsWith("class"))
                        .map(segment -> segment.getValue())
                        .collect(Collectors.joining("$"));
                add(jupiterClass.isEmpty() ? source.getClassName() : jupiterClass, source.getJavaMethod());
            }
        }
    }

    private static void discoverTestNg(Path classes) throws IOException, ClassNotFoundException {
        List<Class<?>> all = new ArrayList<>();
        try (Stream<Path> files = Files.list(classes.resolve("shop"))) {
            for (Path file : files.toList()) {
                Class<?> type = Class.forName("shop." + file.getFileName().toString().replace(".class", ""));
                if (!Modifier.isAbstract(type.getModifiers())) all.add(type);
            }
        }
        TestNG testNg = new TestNG(false);
        testNg.setVerbose(0);
        testNg.setTestClasses(all.toArray(Class<?>[]::new));
        testNg.setMethodInterceptor((IMethodInterceptor) (methods, context) -> {
            for (var method : context.getAllTestMethods()) {
                add(method.getTestClass().getName(), method.getConstructorOrMethod().getMethod());
            }
            return List.of();
        });
        testNg.run();
    }

    private static void add(String className, Method method) {
        String types = Arrays.stream(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", "));
        found.add(className + "#" + method.getName() + "(" + types + ")");
    }
}
