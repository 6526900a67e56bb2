// Retarget ASSEMBLY NETSTANDARD OUTPUT
//
// Mono has .NET Standard 2.0 only as a list of its types, which a compiler cannot build against. So
// the assembly is built against .NET Framework 4.6.1, from which that standard was drawn. This turns
// its one reference into one to the standard, and fails if it uses a type that the standard lacks.
using System;
using System.Linq;
using Mono.Cecil;

static class Retarget
{
    static int Main(string[] paths)
    {
        ModuleDefinition module = ModuleDefinition.ReadModule(paths[0]);
        AssemblyDefinition standard = AssemblyDefinition.ReadAssembly(paths[1]);

        var offered = standard.MainModule.ExportedTypes.Select(type => type.FullName);
        var lacking = module.GetTypeReferences().Select(type => type.FullName).Except(offered).ToList();
        foreach (string type in lacking) Console.Error.WriteLine($"{standard.FullName} lacks {type}");
        if (lacking.Any()) return 1;

        AssemblyNameReference reference = module.AssemblyReferences.Single();
        reference.Name = standard.Name.Name;
        reference.Version = standard.Name.Version;
        reference.PublicKeyToken = standard.Name.PublicKeyToken;
        module.Write(paths[2]);
        return 0;
    }
}
