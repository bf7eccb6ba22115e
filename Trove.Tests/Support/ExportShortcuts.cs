using System.IO.Compression;
using System.Text;
using Trove.Core;
using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Transfer;

namespace Trove.Tests.Support;

/// <summary>Short ways to export, and to look inside the file.</summary>
public static class ExportShortcuts
{
    public static async Task<byte[]> Export(this TroveLibrary library, ExportOptions options, Actor actor = null)
    {
        var file = new MemoryStream();
        using var export = library.Exports.Open(actor ?? Actor.Local, options);
        await export.WriteAsync(file);
        return file.ToArray();
    }

    public static Task<byte[]> Export(this TroveLibrary library, Schema schema, ExportFormat format) =>
        library.Export(new ExportOptions(format) { GroupId = schema.GroupId });

    /// <summary>The names of the items that some options choose, in order.</summary>
    public static async Task<string[]> ExportedNames(this TroveLibrary library, ExportOptions options, Actor actor = null) =>
    [
        .. LibraryShortcuts.Json(Encoding.UTF8.GetString(
            await library.Export(options with { Format = ExportFormat.Json, IsBare = true }, actor)))
            .EnumerateArray().Select(item => item.GetProperty("name").GetString()),
    ];

    /// <summary>Stores items in one change, misfits and all.</summary>
    public static Task<List<Item>> Store(this TroveLibrary library, IEnumerable<Item> items) => library.Changes.RunAsync(
        Actor.Local,
        change =>
        {
            change.Describe("items.imported", "Added items", null);
            return items.Select(item => change.Items.Add(item, OnMisfit.Keep)).ToList();
        },
        CancellationToken.None);

    public static Dictionary<string, byte[]> Unzip(this byte[] file)
    {
        using var zip = new ZipArchive(new MemoryStream(file));
        return zip.Entries.ToDictionary(entry => entry.FullName, entry =>
        {
            var content = new MemoryStream();
            using var stream = entry.Open();
            stream.CopyTo(content);
            return content.ToArray();
        });
    }
}
