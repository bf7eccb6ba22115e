using Trove.Core.Model;

namespace Trove.Api.Images;

internal sealed record ImageReply(
    long Id, string Filename, string OriginalFilename, string ThumbnailFilename, long SizeBytes, string MimeType, int SortOrder,
    int Width, int Height)
{
    public static List<ImageReply> AllOf(Item item) => [.. item.Images.Select((image, position) => Of(image.Id, image.Picture, position))];

    private static ImageReply Of(long id, StoredPicture picture, int position) => new(
        id, picture.FileName, picture.OriginalName, $"{picture.Hash}_thumb.webp", picture.SizeBytes, picture.MimeType, position,
        picture.Width, picture.Height);
}
