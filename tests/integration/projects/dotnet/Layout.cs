// Prints what the package's assembly declares, to be compared with fairline.h.
using System;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;

static class Layout
{
    const BindingFlags All = BindingFlags.Public | BindingFlags.NonPublic;

    static void Main()
    {
        Assembly package = typeof(Fairline.Curve).Assembly;
        foreach (AssemblyName reference in package.GetReferencedAssemblies())
            Console.WriteLine($"reference {reference.Name} {reference.Version}");

        foreach (Type type in package.GetTypes())
        {
            foreach (MethodInfo method in type.GetMethods(All | BindingFlags.Static))
            {
                if (method.Attributes.HasFlag(MethodAttributes.PinvokeImpl))
                    Console.WriteLine($"function {method.Name} {method.GetParameters().Length}");
            }
            if (type.IsValueType && !type.IsEnum && !type.IsNested)
                Console.WriteLine($"struct {type.Name} {Marshal.SizeOf(type)}");
        }
    }
}
