using System.Text.Json.Serialization;

namespace Trove.Core.Model;

/// <summary>What a file's first bytes say that it is. Its name is not asked.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<AttachmentKind>))]
public enum AttachmentKind
{
    Other,
    Pdf,

    /// <summary>A picture or a film, which may say where it was taken.</summary>
    Photo,
}

/// <summary>A file on an item. Items that have the same <paramref name="Hash"/>, the SHA-256 of its bytes, share one stored file.</summary>
/// <param name="Hash">Also its id on the item.</param>
/// <param name="Name">What this item calls it.</param>
/// <param name="SizeBytes">Its length.</param>
/// <param name="Kind">Only a PDF is shown in the browser.</param>
/// <param name="Pages">Null unless it is a PDF that could be read.</param>
public sealed record Attachment(string Hash, string Name, long SizeBytes, AttachmentKind Kind, int? Pages)
{
    public bool IsOpenTo(Actor actor) => Kind != AttachmentKind.Photo || actor.Role >= Role.Viewer;
}

/// <summary>A stored file, and how many items have it.</summary>
public sealed record SharedAttachment(Attachment Attachment, long Items);
