/* Does nothing, to show whether a sanitizer can start on this system. */
int main(void)
{
    return 0;
}
