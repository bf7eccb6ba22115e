using System.Runtime.InteropServices;
using System.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>A workbook's texts, by number. The first few megabytes stay in memory and the rest wait in temporary files.</summary>
internal sealed class SharedStrings(long memoryBudget = 16 << 20) : IDisposable
{
    private const int BytesPerString = 32;

    private readonly List<string> held = [];
    private (FileStream Texts, FileStream Ends)? spill;
    private long heldBytes;
    private int count;

    public void Add(string text)
    {
        count++;
        if (spill is null && (heldBytes += BytesPerString + (text.Length * sizeof(char))) <= memoryBudget)
        {
            held.Add(text);
            return;
        }

        var (texts, ends) = spill ??= (Scratch.Open(), Scratch.Open());
        if (ends.Position == 0)
        {
            ends.Write(BitConverter.GetBytes(0L));
        }

        texts.Write(Encoding.UTF8.GetBytes(text));
        ends.Write(BitConverter.GetBytes(texts.Position));
    }

    public string? Find(int index)
    {
        if (index < 0 || index >= count)
        {
            return null;
        }

        if (index < held.Count || spill is not var (texts, ends))
        {
            return held[index];
        }

        Span<long> bounds = stackalloc long[2];
        RandomAccess.Read(ends.SafeFileHandle, MemoryMarshal.AsBytes(bounds), (index - held.Count) * (long)sizeof(long));
        var bytes = new byte[bounds[1] - bounds[0]];
        RandomAccess.Read(texts.SafeFileHandle, bytes, bounds[0]);
        return Encoding.UTF8.GetString(bytes);
    }

    public void Dispose()
    {
        spill?.Texts.Dispose();
        spill?.Ends.Dispose();
    }
}
