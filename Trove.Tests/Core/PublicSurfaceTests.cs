using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Trove.Core;
using Trove.Tests.Support;

namespace Trove.Tests.Core;

/// <summary>Programs rely on whatever Trove.Core makes public, so each addition is made on purpose and nothing is taken away.</summary>
public class PublicSurfaceTests
{
    private const string Listing = "Trove.Tests/Fixtures/public-surface.txt";

    [Fact]
    public void What_is_public_is_what_is_listed()
    {
        var actual = typeof(TroveLibrary).Assembly.GetExportedTypes().SelectMany(Describe).Order(StringComparer.Ordinal).ToList();
        var listed = File.ReadAllLines(Path.Combine(Repo.Root, Listing));
        var gone = listed.Except(actual).ToList();
        Assert.True(gone.Count == 0, $"Programs may use these, so they must stay:\n{string.Join('\n', gone)}");
        if (Environment.GetEnvironmentVariable("TROVE_TEST_WRITE_FIXTURES") is not null)
        {
            File.WriteAllLines(Path.Combine(Repo.Root, Listing), listed = [.. actual]);
        }

        var added = actual.Except(listed).ToList();
        Assert.True(added.Count == 0, $"Make these internal, or list them with TROVE_TEST_WRITE_FIXTURES=1:\n{string.Join('\n', added)}");
    }

    private static IEnumerable<string> Describe(Type type) => type
        .GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
        .Where(member => member is PropertyInfo or ConstructorInfo or EventInfo or FieldInfo { IsSpecialName: false }
            || (member is MethodInfo method && (!method.IsSpecialName || method.Name.StartsWith("op_", StringComparison.Ordinal))
                && !method.IsDefined(typeof(CompilerGeneratedAttribute)) && method.GetBaseDefinition() == method))
        .Select(member => Regex.Replace($"{member}{(member is PropertyInfo { SetMethod.IsPublic: true } ? " set" : "")}", @"\w+\.|`\d", ""))
        .Select(member => $"{type.FullName}: {member}")
        .Prepend(type.FullName);
}
