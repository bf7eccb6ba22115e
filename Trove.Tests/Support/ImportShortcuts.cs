using System.IO.Compression;
using System.Text;
using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;

namespace Trove.Tests.Support;

/// <summary>Short ways to import a file that a test makes up, and to see what arrived.</summary>
public static class ImportShortcuts
{
    public static Task<ImportReport> Import(this TroveLibrary library, string text, ImportOptions options = null) =>
        library.Import(Encoding.UTF8.GetBytes(text), options);

    public static async Task<ImportReport> Import(this TroveLibrary library, byte[] bytes, ImportOptions options = null)
    {
        using var file = await ImportFile.ReceiveAsync(new MemoryStream(bytes), "things.dat");
        return await library.Imports.RunAsync(Actor.Local, file, options ?? new ImportOptions());
    }

    public static Task<ImportReport> Preview(this TroveLibrary library, string text, ImportOptions options = null) =>
        library.Preview(Encoding.UTF8.GetBytes(text), options);

    public static async Task<ImportReport> Preview(this TroveLibrary library, byte[] bytes, ImportOptions options = null)
    {
        using var file = await ImportFile.ReceiveAsync(new MemoryStream(bytes), "things.dat");
        return await library.Imports.PreviewAsync(Actor.Local, file, options ?? new ImportOptions());
    }

    public static ImportOptions Into(Schema schema, string key = null) =>
        new() { GroupId = schema.GroupId, SchemaId = schema.Id, Key = key };

    /// <summary>A schema's items as they are stored, oldest first.</summary>
    public static List<Item> StoredItems(this TroveLibrary library, Schema schema) =>
        library.Database.Read(db => db.Items.Scan(schema.Id, withTrash: false).ToList());

    /// <summary>An item on one line: <c>Teapot #tea | 1997 | !a few</c>, where ! marks a misfit.</summary>
    public static string Line(this Item item) => string.Join(" | ", item.Schema.Fields
        .Select(field => (item[field] is Misfit ? "!" : "") + field.Format(item[field]))
        .Prepend(item.Name + string.Concat(item.Tags.Select(tag => $" #{tag}"))));

    public static string[] Lines(this ImportReport report) => [.. report.FirstRows.Select(row => row.Item.Line())];

    /// <summary>The fields of the last schema: <c>year:int price:float</c>.</summary>
    public static string Types(this ImportReport report) =>
        string.Join(' ', report.Schemas[^1].Fields.Select(field => $"{field.Name}:{field.Type}"));

    public static void Warns(this ImportReport report, params string[] words) =>
        Assert.Contains(report.Warnings, warning => words.All(warning.Contains));

    public static async Task Refused(this Task import, Refusal refusal, params string[] words)
    {
        var error = await Assert.ThrowsAsync<TroveException>(() => import);
        Assert.All(words, word => Assert.Contains(word, error.Message));
        Assert.Equal(refusal, error.Refusal);
    }

    /// <summary>A zip of these files, each given as text or bytes.</summary>
    public static byte[] Zip(params (string Path, object Content)[] files) => Zip(CompressionLevel.Fastest, files);

    public static byte[] Zip(CompressionLevel level, params (string Path, object Content)[] files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, content) in files)
            {
                var entry = zip.CreateEntry(path, level);
                entry.LastWriteTime = new DateTime(2024, 1, 1);
                using var stream = entry.Open();
                stream.Write(content as byte[] ?? Encoding.UTF8.GetBytes((string)content));
            }
        }

        return bytes.ToArray();
    }
}
