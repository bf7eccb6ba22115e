namespace Trove.Core.Media;

/// <summary>What a picture file turned out to be.</summary>
/// <param name="MimeType">The type of the original, told from its content.</param>
/// <param name="Extension">The usual ending of such a file's name, with its dot: <c>.jpg</c>.</param>
/// <param name="Width">The original's width once it is turned upright.</param>
/// <param name="Height">The original's height once it is turned upright.</param>
/// <param name="Thumbnail">A small upright WebP with no metadata.</param>
internal sealed record Picture(string MimeType, string Extension, int Width, int Height, byte[] Thumbnail);
