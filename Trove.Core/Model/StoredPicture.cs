namespace Trove.Core.Model;

/// <summary>An uploaded picture. Its file is kept under <paramref name="Hash"/>, the SHA-256 of its bytes.</summary>
public sealed record StoredPicture(string Hash, string OriginalName, string MimeType, long SizeBytes, int Width, int Height)
{
    /// <summary>A name that changes whenever the content does.</summary>
    public string FileName => $"{Hash}.{MimeType[(MimeType.IndexOf('/') + 1)..].Replace("jpeg", "jpg")}";
}

/// <summary>A picture on an item. No id is ever used for another picture.</summary>
public sealed record ItemImage(long Id, StoredPicture Picture);
