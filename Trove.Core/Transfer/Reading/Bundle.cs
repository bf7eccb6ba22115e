using System.Globalization;
using System.Text.Json;
using Trove.Core.Fields;

namespace Trove.Core.Transfer.Reading;

/// <summary>A file that brings its own schemas. Its items are streamed, and can be read any number of times.</summary>
internal abstract class Bundle : IDisposable
{
    public List<BundleGroup> Groups { get; } = [];

    /// <summary>What was noticed on opening it.</summary>
    public Notes Notes { get; } = new();

    public IEnumerable<BundleItem> Items(CancellationToken cancellation)
    {
        var count = 0;
        foreach (var item in Read())
        {
            cancellation.ThrowIfCancellationRequested();
            yield return ++count <= ImportLimits.Rows ? item : throw Refuse.ManyRows();
        }
    }

    /// <summary>Null when the picture did not come with the file.</summary>
    public abstract Stream? OpenPicture(string file);

    public virtual void Dispose()
    {
    }

    protected abstract IEnumerable<BundleItem> Read();

    /// <summary>A time with no offset is UTC, as Open Trove's are.</summary>
    public static DateTime? Instant(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var instant)
            ? instant.UtcDateTime
            : null;
}

/// <summary>A collection in a bundle. Ids are the bundle's own.</summary>
internal sealed record BundleGroup(long? Id, string Name, string Description = "", string? Cover = null)
{
    public List<BundleSchema> Schemas { get; } = [];

    public List<(string Name, JsonElement Definition)> Views { get; } = [];
}

internal sealed record BundleSchema(long Id, string Name, JsonElement Definition);

internal sealed record BundlePicture(long? Id, string File, string OriginalName);

internal sealed record BundleAttachment(string File, string Name);

/// <param name="Line">Where the item starts in its file; in a database, its id.</param>
/// <param name="SchemaId">Its schema's id in the bundle.</param>
/// <param name="Name">Its name.</param>
/// <param name="Data">An object of values by field name.</param>
internal sealed record BundleItem(long Line, long? SchemaId, string Name, JsonElement Data)
{
    private static readonly string[] InventoryKeys = ["inside", "grid", "bom", "ledger", "builds", "loans"];

    public long? Id { get; init; }

    public Guid? Uuid { get; init; }

    /// <summary>An object of <c>{text, reason}</c> by field name.</summary>
    public JsonElement Misfits { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    public IReadOnlyList<BundlePicture> Pictures { get; init; } = [];

    public IReadOnlyList<BundleAttachment> Attachments { get; init; } = [];

    /// <summary>The whole item, where the file is JSON.</summary>
    public JsonElement Json { get; init; }

    /// <summary>Whether it has a place, a grid, a bill, a ledger, builds or loans.</summary>
    public bool HasInventory => Array.Exists(InventoryKeys, key => !JsonInput.IsEmpty(JsonInput.Get(Json, key)));

    public long? Version { get; init; }

    public DateTime? CreatedAt { get; init; }

    public DateTime? UpdatedAt { get; init; }
}
