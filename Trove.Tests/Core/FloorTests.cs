using System.Text.RegularExpressions;
using Trove.Core;
using Trove.Tests.Support;

namespace Trove.Tests.Core;

/// <summary>Holds the architecture: each folder of Trove.Core uses only the floors below its own.</summary>
public class FloorTests
{
    private static readonly string[][] Floors =
    [
        ["Units", "Text"],
        ["Fields", "Formulas"],
        ["Model"],
        ["Storage"],
        ["Changes", "Search"],
        ["Catalog", "Media", "Stock", "Places", "Templates", "Accounts", "Hooks", "History"],
        ["Transfer"],
    ];

    private static readonly string Root = Path.Combine(Repo.Root, "Trove.Core");

    private static IEnumerable<(string Folder, string Name, string Code)> Sources =>
        from path in Directory.EnumerateFiles(Root, "*.cs", SearchOption.AllDirectories)
        let parts = Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar)
        where parts.Length > 1 && parts[0] is not ("bin" or "obj")
        select (parts[0], string.Join('/', parts), Regex.Replace(File.ReadAllText(path), @"^\s*//.*$", "", RegexOptions.Multiline));

    [Fact]
    public void A_folder_uses_only_the_floors_below_its_own() =>
        Assert.Empty(Sources.SelectMany(file => Trespasses(file.Folder, file.Code).Select(used => $"{file.Name} uses {used}")));

    [Theory]
    [InlineData("Model", "using Trove.Core.Storage;", "Storage")]
    [InlineData("Model", "var db = new Storage.Database(folder);", "Storage")]
    [InlineData("Catalog", "using Trove.Core.Media;", "Media")]
    [InlineData("Transfer", "void Run(TroveLibrary library)", nameof(TroveLibrary))]
    public void A_use_of_the_same_or_a_higher_floor_is_seen(string folder, string code, string used) =>
        Assert.Equal([used], Trespasses(folder, code));

    [Fact]
    public void Every_file_is_on_a_floor_and_in_its_folders_namespace() => Assert.All(Sources, file =>
    {
        Assert.True(FloorOf(file.Folder) >= 0, $"{file.Folder} is on no floor.");
        Assert.Matches($@"namespace Trove\.Core\.{file.Folder}\b", file.Code);
    });

    [Fact]
    public void Only_Storage_knows_that_it_is_SQLite() => Assert.Empty(
        Sources.Where(file => file.Folder != "Storage" && Regex.IsMatch(file.Code, @"\bSqlite|\bDapper\b|\bSQLitePCL\b|\.Connection\."))
            .Select(file => file.Name));

    [Fact]
    public void Core_needs_no_web_framework() =>
        Assert.DoesNotContain(typeof(TroveLibrary).Assembly.GetReferencedAssemblies(), assembly =>
            assembly.Name.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal));

    private static int FloorOf(string folder) => Array.FindIndex(Floors, floor => floor.Contains(folder));

    private static IEnumerable<string> Trespasses(string folder, string code) =>
        Floors.Skip(FloorOf(folder)).SelectMany(floor => floor).Where(other => other != folder && Uses(code, other))
            .Concat(Regex.IsMatch(code, $@"\b{nameof(TroveLibrary)}\b") ? [nameof(TroveLibrary)] : []);

    // A type of another folder is reached by a using, or by a name that starts with its folder.
    private static bool Uses(string code, string folder) =>
        Regex.IsMatch(code, $@"\bCore\.{folder}\b")
        || Regex.Matches(code, $@"(?<![.\w]){folder}(\.\w+)")
            .Any(name => typeof(TroveLibrary).Assembly.GetType($"Trove.Core.{name.Value}") is not null);
}
