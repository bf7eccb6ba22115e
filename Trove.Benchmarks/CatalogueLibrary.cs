using System.Security.Cryptography;
using System.Text;
using Dapper;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;

namespace Trove.Benchmarks;

/// <summary>A data folder that holds the catalogue as its one collection, put there by the importer.</summary>
internal static class CatalogueLibrary
{
    public const long GroupId = 1;

    private const string Definition = """
        {"sections": {"Details": {
            "category": {"type": "dropdown"}, "brand": {"type": "string", "filterable": true}, "condition": {"type": "dropdown"},
            "season": {"type": "multiselect"}, "year": {"type": "int"}, "price": {"type": "float"},
            "weight": {"type": "unit", "default_unit": "g"}, "in_stock": {"type": "boolean"}, "acquired": {"type": "date"},
            "notes": {"type": "textarea"}}}}
        """;

    /// <summary>The cached folder. Copy it before writing to it.</summary>
    public static Task<string> FolderAsync(Settings settings, int size) => settings.CachedAsync($"trove-{size}-{Format()}", async folder =>
    {
        var csv = Path.Combine(folder, "catalogue.csv");
        Catalogue.WriteCsv(csv, size);
        using (var library = TroveLibrary.Open(new LibraryOptions(folder)))
        using (var file = ImportFile.At(csv))
        {
            var group = await library.Groups.CreateAsync(Actor.Local, "Catalogue");
            var schema = await library.Schemas.CreateAsync(Actor.Local, group.Id, "Thing", SchemaDefinition.Read(Definition));
            await library.Imports.RunAsync(Actor.Local, file, new ImportOptions { GroupId = group.Id, SchemaId = schema.Id });
        }

        File.Delete(csv);
    });

    /// <summary>A digest of the tables, so that a folder made by another build is not measured.</summary>
    private static string Format()
    {
        var empty = Directory.CreateTempSubdirectory("trove-format-");
        try
        {
            using var library = TroveLibrary.Open(new LibraryOptions(empty.FullName));
            var tables = library.Database.Read(db => db.Connection.Sqlite.Query<string>("SELECT sql FROM sqlite_schema ORDER BY name"));
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(tables))))[..8];
        }
        finally
        {
            empty.Delete(recursive: true);
        }
    }
}
